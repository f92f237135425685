// What liberl-prebuilt/bran/ebin should hold, compiled from lib/ by the compiler's sources. Needs tsx.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compileLibrary } from "../src/build/graph/compile-library.ts";
import { hasErrors } from "../src/diagnostics/diagnostic.ts";
import { VERSION } from "../src/modules/version.ts";
import { root } from "./root.mjs";

/** Returns `{ files, diagnostics }`. `files` maps each file's name to its bytes, and is null after an error. */
export function compilePrebuiltLibrary() {
  const paths = ["lib", "lib/runtime"].flatMap((folder) =>
    readdirSync(join(root, folder)).flatMap((name) => (/\.bri?$/.test(name) ? `${folder}/${name}` : [])),
  );
  const compiled = compileLibrary(new Map(paths.map((path) => [path, readFileSync(join(root, path))])));
  const { diagnostics } = compiled;
  if (hasErrors(diagnostics)) return { files: null, diagnostics };
  const files = new Map(compiled.modules.map(({ erlangName, beam }) => [`${erlangName}.beam`, Buffer.from(beam)]));
  files.set("bran.app", Buffer.from(applicationFile(compiled.modules.map(({ erlangName }) => erlangName).sort())));
  return { files, diagnostics };
}

function applicationFile(modules) {
  return `{application, bran,
 [{description, "The standard library of the Bran language"},
  {vsn, "${VERSION}"},
  {modules, [${modules.map((name) => `'${name}'`).join(",\n             ")}]},
  {registered, []},
  {applications, [kernel, stdlib]}]}.
`;
}
