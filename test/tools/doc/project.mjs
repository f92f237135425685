// A project with a dependency, a subfolder, an interface, and a comment that is full of markup.
import { scratch } from "../../support/scratch.mjs";

const manifest = (fields) => JSON.stringify({ format: 1, version: "1.0.0", ...fields });

export const MARKUP = '<script>window.ran = 1</script> <img src="x" onerror="window.ran = 1">';

export function shop() {
  return scratch({
    "bran.json": manifest({ name: "shop", description: MARKUP, dependencies: { money: { path: "money" } } }),
    "money/bran.json": manifest({ name: "money" }),
    "money/src/money.br": "type t = Cents of int\n\nvar zero = Cents 0\n",
    "src/stock/basket.bri": "# What is bought.\n\ntype 'item t\n\n# Making one\n\nvar empty : 'item t\n",
    "src/stock/basket.br":
      "type 'a t = 'a list\n\ndef secret () = []\n\n## Holds nothing.\nvar empty = []\n\nvar other = secret ()\n",
    "src/shop.br": `# Sells things.

open Money

type old = First
def first () = First
type old = Second and ('a, 'b) pair = ('a * 'b)

exception Closed of (string * int)

## The **price** of a basket, unlike \`Basket.empty\`. \u001b[31m
def price (_ : string Basket.t) = Some zero

## ${MARKUP}
## [run](javascript:window.ran=1) [data](data:text/html,x) ![picture](picture.png) [top](#value-price)
def shadow' price = (price, "</pre><b>
😀", List.length [])
`,
  });
}
