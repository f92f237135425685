// `npm run library`: compiles lib/ into liberl-prebuilt/bran/ebin, which is committed.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createFolder, writeAtomically } from "../src/build/disk/files.ts";
import { prebuiltFolder } from "../src/build/disk/prebuilt.ts";
import { renderDiagnostic } from "../src/diagnostics/render.ts";
import { compilePrebuiltLibrary } from "./prebuilt-library.mjs";
import { root } from "./root.mjs";

const { files, diagnostics } = compilePrebuiltLibrary();
for (const diagnostic of diagnostics) console.error(renderDiagnostic(diagnostic));
if (files === null) process.exit(1);

const folder = prebuiltFolder(root);
createFolder(folder);
for (const [name, content] of files) writeAtomically(join(folder, name), content);
for (const name of readdirSync(folder)) if (name.endsWith(".beam") && !files.has(name)) rmSync(join(folder, name));
console.log(`wrote ${[...files.keys()].join(", ")}`);
