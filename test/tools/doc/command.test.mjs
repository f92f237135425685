import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import t from "tap";
import { bran } from "../../support/processes.mjs";
import { scratch } from "../../support/scratch.mjs";
import { shop } from "./project.mjs";

const doc = (cwd, ...args) => bran(["doc", ...args], { cwd });

t.test("entries in the terminal", async (t) => {
  const cwd = shop();
  t.match(doc(cwd, "List.map"), { status: 0, stdout: /^def map : \('a -> 'b\) -> 'a list -> 'b list\n\n {2}\w/ });
  t.equal(doc(cwd, "Basket.empty").stdout, "var empty : 'item t\n\n  Holds nothing.\n");
  t.equal(doc(cwd, "Money.Cents").stdout, "type t = Cents of int\n");
  t.notOk(doc(cwd, "Shop.price").stdout.includes("\u001b"), "no control code gets through");
  t.strictSame(doc(cwd, "Shop").stdout.split("\n").slice(2, -1), [
    "  Sells things.",
    "",
    "def first : unit -> old/1",
    "type old = Second",
    "type ('a, 'b) pair = ('a * 'b)",
    "exception Closed of (string * int)",
    "def price : string Basket.t -> Money.t option",
    "def shadow' : 'a -> 'a * string * int",
  ]);
  t.match(doc(cwd, "Basket.secret"), { status: 1, stderr: "Basket has no `secret`" });
  t.match(doc(cwd, "Lsit.map"), { status: 1, stderr: "there is no module `Lsit`: did you mean `List`?" });
  t.match(doc(cwd, "Shop", "Basket"), { status: 2, stderr: "takes one name" });

  writeFileSync(join(cwd, "src", "shop.br"), "def broken = (");
  t.match(doc(cwd, "fst"), { status: 0, stdout: "def fst : 'a * 'b -> 'a" }, "an error elsewhere does not matter");
  t.match(doc(cwd), { status: 1, stdout: /^$/, stderr: "shop.br" });
  t.notOk(existsSync(join(cwd, "_build", "doc")), "after an error nothing is written");
});

t.test("the site of a project", async (t) => {
  const cwd = shop();
  t.match(doc(cwd), { status: 0, stdout: "_build/doc/index.html\n", stderr: /^$/ });
  const site = join(cwd, "_build", "doc");
  const paths = readdirSync(site, { recursive: true }).filter((path) => path.endsWith(".html"));
  const pages = new Map(paths.map((path) => [path, readFileSync(join(site, path), "utf8")]));
  const addresses = new Set(["style.css", ...paths]);
  for (const [path, html] of pages) for (const [, id] of html.matchAll(/ id="(.*?)"/g)) addresses.add(`${path}#${id}`);
  const links = [...pages].flatMap(([path, html]) =>
    Array.from(html.matchAll(/ href="(.*?)"/g), ([, href]) =>
      href[0] === "#" ? path + href : join(dirname(path), href),
    ),
  );
  t.ok(links.length > 5000);
  t.strictSame(
    links.filter((link) => !addresses.has(link)),
    [],
    "every link leads somewhere",
  );

  const source = pages.get("modules/shop.br.html");
  t.match(source, '<a href="../dependency-money/Money.html#value-zero">zero</a>', "a name from an open module");
  t.notMatch(source, ">price</a>", "a parameter is not the value that it hides");
  t.match(pages.get("modules/Shop.html"), '<a href="../modules/shop.br.html#L5">old/1</a>', "a hidden type");
  t.match(pages.get("modules/basket.br.html"), '<a href="../modules/basket.br.html#L3">secret</a>', "a private value");
  t.notMatch(pages.get("modules/Basket.html"), "secret");
  t.match(pages.get("modules/Basket.html"), '<div class="heading"><p>Making one');
  t.notMatch(pages.get("library/Option.html").split('id="value-fold"')[1].split("</section>")[0], "#value-some");
});

t.test("the site of some files", async (t) => {
  const cwd = scratch({
    "a.br": "var x = B.y",
    "far/b.br": "var y = 1",
    "list.br": "var mine = 1",
    "far/list.br": "",
    "taken/index.html": "mine",
  });
  t.match(doc(cwd, "-I", "far", "a.br", "list.br"), { status: 0, stdout: "doc/index.html\n" });
  const pages = () => readdirSync(join(cwd, "doc", "modules")).filter((file) => /^[A-Z]/.test(file));
  t.strictSame(pages(), ["A.html", "B.html", "List.html"]);
  writeFileSync(join(cwd, "doc", "modules", "Notes.html"), "");
  rmSync(join(cwd, "a.br"));
  doc(cwd, "list.br");
  t.strictSame(pages(), ["List.html", "Notes.html"], "only its own stale pages are removed");

  t.match(doc(cwd, "--library", "-o", "taken"), { status: 1, stderr: "did not write taken/index.html" });
  t.strictSame(readdirSync(join(cwd, "taken")), ["index.html"]);
  t.match(doc(cwd, "list.br", "far/list.br"), { status: 1, stderr: "have one module name" });
  t.match(doc(cwd), { status: 2, stderr: "Give files, a name, or --library" });
});
