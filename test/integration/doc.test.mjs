// The site of `bran doc` in Chromium, from a `file:` folder.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import t from "tap";
import { bran, run } from "../support/processes.mjs";
import { MARKUP, shop } from "../tools/doc/project.mjs";

const cwd = shop();
t.match(bran(["doc", "-o", "a site #1"], { cwd }), { status: 0 });
const site = `${pathToFileURL(join(cwd, "a site #1"))}/`;

const executablePath = run("sh", ["-c", "command -v chromium"]).stdout.trim();
if (executablePath === "") throw new Error("this test needs `chromium` on the PATH");
const browser = await chromium.launch({ executablePath });
t.teardown(() => browser.close());
const page = await browser.newPage({ offline: true });
const faults = [];
page.on("pageerror", (error) => faults.push(error.message));
page.on("requestfailed", (request) => faults.push(request.url()));

async function follow(selector, address) {
  await page.click(selector);
  await page.waitForURL(site + address);
}

t.test("types and source are linked", async (t) => {
  await page.goto(`${site}index.html`);
  await follow("dt >> text=Shop", "modules/Shop.html");
  t.equal(await page.innerText("#value-price strong"), "price");
  await follow("#value-price pre >> text=Basket.t", "modules/Basket.html#type-t");
  await follow("#value-empty >> text=source", "modules/basket.br.html#L6");
  t.equal((await page.innerText(":target")).trim(), "var empty = []");
  const colourOf = (selector) => page.$eval(selector, (element) => getComputedStyle(element).color);
  t.not(await colourOf(":target .keyword"), await colourOf(":target"));
  await page.goto(`${site}modules/shop.br.html`);
  t.equal(await page.textContent(".source"), readFileSync(join(cwd, "src", "shop.br"), "utf8"));
  await follow("text=List.length", "library/List.html#value-length");
});

t.test("search", async (t) => {
  await page.goto(`${site}index.html`);
  await page.keyboard.type("/list.map");
  await page.keyboard.press("Enter");
  await page.waitForURL(`${site}library/List.html#value-map`);
  await page.fill("#search", "List.sort");
  await follow("#results a", "library/List.html#value-sort");
  t.ok(await page.isVisible(":target"), "a result in the same page is shown");
  await page.fill("#search", "holds nothing");
  t.equal(await page.innerText("#results b"), "Basket.empty");
  await page.fill("#search", "zzzz");
  t.equal(await page.innerText("#results"), "Nothing found");
});

t.test("markup stays text", async (t) => {
  for (const address of ["index.html", "modules/shop.br.html", "modules/Shop.html"]) {
    await page.goto(site + address);
    t.match(await page.innerText("main"), MARKUP, address);
    await page.fill("#search", "onerror");
    t.match(await page.textContent("#results"), MARKUP);
    t.equal(await page.locator("body script, img, a[href^=javascript], a[href^=data]").count(), 0);
    t.equal(await page.evaluate(() => window.ran), undefined);
  }
  t.strictSame(faults, []);
});
