// Every ```bran block of the README and the manual, every example and every benchmark compiles cleanly.
// The blocks of a page that start with a file's name, as in `# pile.bri`, are compiled together.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { compileFiles, compileSource } from "../support/compile.mjs";
import { undeclaredDiagnostics } from "../support/golden.mjs";

const read = (path) => readFileSync(join(root, path), "utf8");

function filesOf(folder, extension) {
  const names = readdirSync(join(root, folder)).filter((name) => name.endsWith(extension));
  return names.map((name) => join(folder, name));
}

function check(name, path, source) {
  t.equal(undeclaredDiagnostics(source, compileSource(path, source).diagnostics).join("\n"), "", name);
}

const blocks = ["README.md", ...filesOf("docs", ".md")].flatMap((page) =>
  [...read(page).matchAll(/^```bran\n(.*?)^```$/gms)].map(([, source], index) => ({ page, index, source })),
);
t.ok(blocks.length > 0, "the documents have examples");
const programs = new Map();
for (const { page, index, source } of blocks) {
  const name = /^# (\w+\.bri?)\n/.exec(source)?.[1];
  if (name === undefined) check(`${page}, example ${index + 1}`, "example.br", source);
  else programs.set(page, { ...programs.get(page), [name]: source });
}
for (const [page, files] of programs) {
  const { diagnostics } = compileFiles(files);
  for (const [name, source] of Object.entries(files)) {
    const own = diagnostics.filter(({ file }) => file.path === name);
    t.equal(undeclaredDiagnostics(source, own).join("\n"), "", `${page}, ${name}`);
  }
}
for (const path of [
  ...filesOf("examples", ".br"),
  ...filesOf("bench/kernels", ".br"),
  ...filesOf("bench/formats", ".br"),
  "scripts/warm_up.br",
]) {
  check(path, path, read(path));
}
for (const name of readdirSync(join(root, "bench/programs"))) {
  const files = filesOf(join("bench/programs", name), ".br").map((path) => [basename(path), read(path)]);
  t.same(compileFiles(Object.fromEntries(files)).diagnostics, [], `bench/programs/${name}`);
}
