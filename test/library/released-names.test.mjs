// The library keeps each name that it was released with, and no name that it has gained hides one of a program's.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltLibrary } from "../../src/build/disk/prebuilt.ts";
import { compileFiles } from "../support/compile.mjs";

const library = prebuiltLibrary(root);
const lines = readFileSync(join(root, "test", "library", "released-names.txt"), "utf8")
  .trim()
  .split("\n")
  .slice(1);
const released = new Map();
for (const line of lines) {
  const [module, namespace, ...names] = line.split(" ");
  released.set(module, { ...released.get(module), [namespace]: names });
}

function problemsIn(files) {
  const { diagnostics } = compileFiles(files, { output: "types", library, entries: ["main.br"] });
  return diagnostics.map(({ title }) => title);
}

for (const [module, namespaces] of released) {
  for (const namespace of ["value", "type", "constructor", "exception", "field"]) {
    const before = Object.hasOwn(namespaces, namespace) ? namespaces[namespace] : [];
    const now = library.interface(module).names(namespace);
    const added = now.filter((name) => !before.includes(name));
    t.strictSame(
      before.filter((name) => !now.includes(name)),
      [],
      `${module} keeps each ${namespace}`,
    );
    // Only for values does the checker let an older meaning come first.
    if (namespace !== "value") t.strictSame(added, [], `${module} gains no ${namespace}`);
    for (const name of namespace === "value" ? added : []) {
      const programs = [
        { "main.br": `var ${name} = 1\nopen ${module}\nvar n : int = ${name}` },
        { "main.br": `def f (${name} : int) : int = ${module}.(${name})` },
        { "main.br": `open Mine\nopen ${module}\nvar n : int = ${name}`, "mine.br": `var ${name} = 1` },
      ];
      t.strictSame(programs.flatMap(problemsIn), [], `${module}.${name} hides nothing`);
    }
  }
}

t.strictSame(problemsIn({ "main.br": "open Json\nvar text : string = encode 1" }), [], "an added name is still opened");
