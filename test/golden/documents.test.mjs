// Every ```bran block of the README and the manual, every example and every benchmark kernel compiles cleanly.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { compileSource } from "../support/compile.mjs";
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
for (const { page, index, source } of blocks) check(`${page}, example ${index + 1}`, "example.br", source);
for (const path of [...filesOf("examples", ".br"), ...filesOf("bench/kernels", ".br"), "scripts/warm_up.br"]) {
  check(path, path, read(path));
}
