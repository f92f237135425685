// Every relative link and heading anchor in the Markdown files leads somewhere, and every path of this repository that
// a page or a comment names exists.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import MarkdownIt from "markdown-it";
import t from "tap";
import { root } from "../../scripts/root.mjs";

const { dirname, join } = posix;
const FOLDERS = ["bench", "docs", "examples", "integrations", "lib", "scripts", "src", "test"];
const markdown = new MarkdownIt();

const read = (path) => readFileSync(join(root, path), "utf8");
const exists = (path) => existsSync(join(root, path));

function filesIn(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (!entry.isDirectory()) return join(folder, entry.name);
    return ["node_modules", "_build"].includes(entry.name) ? [] : filesIn(join(folder, entry.name));
  });
}

const files = FOLDERS.flatMap(filesIn);
const pages = [...readdirSync(root), ...files].filter((path) => path.endsWith(".md"));
const sources = files.filter((path) => /\.(ts|mjs|cjs|bri?)$/.test(path));

/** As GitHub makes them: a repeated heading gets a number. */
function anchorsOf(text) {
  const tokens = markdown.parse(text, {});
  const anchors = new Set();
  tokens.forEach(({ type }, index) => {
    if (type !== "heading_open") return;
    const words = tokens[index + 1].children.map(({ content }) => content).join("");
    const plain = words.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, "");
    const slug = plain.replaceAll(" ", "-");
    let anchor = slug;
    for (let count = 1; anchors.has(anchor); count++) anchor = `${slug}-${count}`;
    anchors.add(anchor);
  });
  return anchors;
}

function linksOf(text) {
  const inline = markdown.parse(text, {}).flatMap(({ children }) => children ?? []);
  const targets = inline.map((token) => token.attrGet("href") ?? token.attrGet("src"));
  return targets.filter((target) => target !== null && !/^[a-z]+:/.test(target)).map(decodeURI);
}

const anchors = new Map(pages.map((page) => [page, anchorsOf(read(page))]));

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split("#");
  const target = file === "" ? page : join(dirname(page), file);
  return exists(target) && (anchor === undefined || anchors.get(target)?.has(anchor) === true);
}

/** The docs also show users' projects, which have a `src` and a `test` of their own, Mix's `lib`, and the API's example. */
function isUsersPath(path) {
  return (
    /^(src|test)\/\w+\.(bri?|erl|hrl|app\.src)$/.test(path) || /^lib\/\w+\.ex$/.test(path) || path === "lib/answer.br"
  );
}

/** Paths from the root. Of one with a wildcard or a placeholder, only the folders before that. */
function rootedPathsIn(text) {
  const paths = text.match(/(?<![\w./$}-])(?:src|lib|test|scripts|docs)\/[\w./*-]*[\w/*]/g) ?? [];
  return paths.filter((path) => !isUsersPath(path)).map((path) => path.replace(/[^/]*(\*|\b[A-Z]+\b(?!\.md)).*/, ""));
}

/** The compiler's files are also named by the end of their path, as in `lower/calls.ts` or `calls.ts`. */
function shortPathsIn(text) {
  return text.match(/(?<![\w./*$}-])\w[\w/-]*\.ts\b/g) ?? [];
}

function missingPathsIn(text) {
  const isKnown = (path) => files.some((file) => `/${file}`.endsWith(`/${path}`));
  const missing = [
    ...rootedPathsIn(text).filter((path) => !exists(path)),
    ...shortPathsIn(text).filter((path) => !isKnown(path)),
  ];
  return [...new Set(missing)];
}

/** Comments that start a line, and those after code that have a space on both sides of their marker. */
function commentsOf(path) {
  const comment = /\.bri?$/.test(path) ? /(^|\s)#+ .*/gm : /(^|\s)(\/\/|\/\*\*?) .*|^\s*\* .*/gm;
  return (read(path).match(comment) ?? []).join("\n");
}

function faultsIn(paths, find) {
  return paths.flatMap((path) => find(path).map((fault) => `${path}: ${fault}`));
}

t.same([...anchorsOf("# A `b.c`, d\n## E\n## E\n```\n# f\n```")], ["a-bc-d", "e", "e-1"], "anchors are GitHub's");
t.same(linksOf("[a](b.md#c) `[d](e)` [f](https://example.org)"), ["b.md#c"], "relative links are found");
t.notOk(leadsSomewhere("README.md", "#no-such-heading"), "a missing anchor is noticed");
t.same(
  missingPathsIn("See src/gone/a.ts, `lib/gone.br`, gone.ts, src/front, test/*/x.mjs and src/main.br."),
  ["src/gone/a.ts", "lib/gone.br", "gone.ts"],
  "missing paths are noticed, and no others",
);

const brokenLinks = faultsIn(pages, (page) => linksOf(read(page)).filter((link) => !leadsSomewhere(page, link)));
t.same(brokenLinks, [], "every link leads to a file, and to a heading if it names one");
const inPages = faultsIn(pages, (page) => missingPathsIn(read(page)));
t.same(inPages, [], "every path in the docs exists");
const inComments = faultsIn(sources, (path) => missingPathsIn(commentsOf(path)));
t.same(inComments, [], "every path in a comment exists");
