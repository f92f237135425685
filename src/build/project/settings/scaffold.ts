// The files of a new project.
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { LIBRARY_PREFIX } from "../../../modules/library-names.ts";
import { branName, mendedStem } from "../../../modules/names.ts";
import { isOtpModule } from "../../../modules/otp-modules.ts";
import { createFolder, writeAtomically } from "../../disk/files.ts";
import { FileProblem } from "../../graph/file-tree.ts";
import { isApplicationName, MANIFEST, MANIFEST_FORMAT, NAME_RULE } from "./manifest.ts";

/** The project is named after the folder, which may exist. Nothing is overwritten. Throws `FileProblem`. */
export function createProject(folder: string): string {
  const name = basename(resolve(folder));
  if (!isApplicationName(name)) {
    throw new FileProblem(`${name} cannot name a project: a name is ${NAME_RULE}. Try ${mendedStem(name)}`);
  }
  if (name === "bran" || name === "stdlib" || name.startsWith(LIBRARY_PREFIX) || isOtpModule(name)) {
    throw new FileProblem(`the name ${name} belongs to Erlang/OTP or to Bran's library. Try my_${name}`);
  }
  const files = new Map([
    [
      `src/${name}.br`,
      'def greeting name = "Hello, " ^ name ^ "!"\n\ndef main () = print_endline (greeting "world")\n',
    ],
    [`test/${name}_test.br`, `def greeting_test () = assert ${branName(name)}.greeting "Joe" = "Hello, Joe!"\n`],
    [MANIFEST, `${JSON.stringify({ format: MANIFEST_FORMAT, name, version: "0.1.0", dependencies: {} }, null, 2)}\n`],
  ]);
  const taken = [...files.keys()].findLast((file) => existsSync(join(folder, file)));
  if (taken !== undefined) throw new FileProblem(`${join(folder, taken)} exists already: choose another name`);
  if (!existsSync(join(folder, ".gitignore"))) files.set(".gitignore", `/_build/\n/${name}\nerl_crash.dump\n`);
  for (const [file, text] of files) {
    createFolder(dirname(join(folder, file)));
    writeAtomically(join(folder, file), text);
  }
  return name;
}
