// Every value that a public library module exports has a `##` comment, and a program in test/golden/library uses it.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltLibrary } from "../../src/build/disk/prebuilt.ts";
import { SourceFile } from "../../src/diagnostics/source.ts";
import { parse } from "../../src/front/parse.ts";
import { stemFor } from "../../src/modules/names.ts";
import { compileFiles } from "../support/compile.mjs";
import { filesOf, findPrograms } from "../support/golden.mjs";

/** Only OTP calls these modules, and the functions whose comment says so. No program names them. */
const CALLBACK_MODULES = ["Application_root"];
const isCallback = (comment) => /^For `\w+` to call\.$/.test(comment);

/** The comment of each value in the module's `.bri`, or else in its `.br`, where the last of a name is exported. */
function commentsOf(module) {
  const source = join(root, "lib", `${stemFor(module)}.br`);
  const [path, kind] = existsSync(`${source}i`) ? [`${source}i`, "interface"] : [source, "implementation"];
  const { items } = parse(new SourceFile(path, readFileSync(path, "utf8")), kind).tree;
  const values = items.flatMap((item) => {
    if (item.kind === "def") return item.bindings;
    if (item.kind !== "var") return item.kind === "external" || item.kind === "signature" ? item : [];
    const { pattern } = item.pattern.kind === "annotated" ? item.pattern : item;
    return { name: { text: pattern.name }, documentation: item.documentation };
  });
  return new Map(values.map(({ name, documentation }) => [name.text, documentation]));
}

/** The library's values that the checker resolves a name to, so a mention in a comment or a string does not count. */
function valuesUsedBy(programs) {
  const library = prebuiltLibrary(root);
  const used = new Set();
  for (const name of library.names()) {
    const module = library.interface(name);
    const lookUp = module.value.bind(module);
    module.value = (value) => {
      used.add(`${name}.${value}`);
      return lookUp(value);
    };
  }
  for (const program of programs) compileFiles(filesOf(program), { library });
  return used;
}

const library = prebuiltLibrary(root);
// Golden programs share a VM, so `Node.start` is left to the program that has two of its own.
const folders = [join(root, "test", "golden", "library"), join(root, "test", "otp", "cluster")];
const used = valuesUsedBy(folders.flatMap((folder) => findPrograms(folder)));
const guide = readFileSync(join(root, "docs", "library.md"), "utf8");
t.ok(library.names().includes("Pervasives"), "the library is there");

for (const module of library.names()) {
  const values = library.interface(module).names("value");
  const comments = commentsOf(module);
  const lacking = (has) => values.filter((value) => !has(value)).join(" ");
  t.equal(
    lacking((value) => comments.get(value)),
    "",
    `each value of ${module} has a comment`,
  );
  if (CALLBACK_MODULES.includes(module)) continue;
  t.equal(
    lacking((value) => used.has(`${module}.${value}`) || isCallback(comments.get(value))),
    "",
    `each value of ${module} is used`,
  );
  t.ok(guide.includes(`| \`${module}\` |`), `docs/library.md lists ${module}`);
}
