// Writes dist/types: the declarations of the package's exports, and of the files that they refer to.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { root } from "./root.mjs";

const sources = join(root, "src");
const types = join(root, "dist", "types");
const entries = [join(sources, "index.ts"), join(sources, "tools", "lint", "index.ts")];

const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
const onlyDeclarations = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, types: [] };
const program = ts.createProgram(entries, { ...options, ...onlyDeclarations });

function declarationsOf(path) {
  let declarations;
  program.emit(program.getSourceFile(path), (_name, text) => {
    declarations = text;
  });
  if (declarations === undefined) throw new Error(`TypeScript wrote no declarations for ${path}`);
  return declarations;
}

rmSync(types, { recursive: true, force: true });
const needed = new Set(entries);
for (const path of needed) {
  const text = declarationsOf(path);
  for (const { fileName } of ts.preProcessFile(text).importedFiles) needed.add(join(dirname(path), fileName));
  const output = join(types, relative(sources, path).replace(/\.ts$/, ".d.ts"));
  mkdirSync(dirname(output), { recursive: true });
  writeFileSync(output, text);
}
// They describe .cjs files, which both `require` and `import` load.
writeFileSync(join(types, "package.json"), '{ "type": "commonjs" }\n');
