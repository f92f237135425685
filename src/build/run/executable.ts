// A program as one file: an escript whose module is the launcher, with all the others in an attribute.
// So it needs no archive, and the VM reads the file only once.
import { statSync } from "node:fs";
import { ESCRIPT_MARK, fitsEscript, writeEscript } from "../../beam-writer/escript.ts";
import { packChunks } from "../../beam-writer/repack.ts";
import { atom, list, tuple } from "../../kernel/ir/constant.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import { readBytesIfPresent, writeAtomically } from "../disk/files.ts";
import { readPrebuilt } from "../disk/prebuilt.ts";
import { FileProblem } from "../graph/file-tree.ts";
import { type Bundle, reachedFrom } from "./bundle.ts";
import { encodeTerm, LAUNCHER, programTerm, VM_FLAGS } from "./launcher.ts";
import { type PackedModule, packModule } from "./packed-module.ts";

export function flagsFitExecutable(vmFlags: readonly string[]): boolean {
  return fitsEscript([...VM_FLAGS, ...vmFlags]);
}

/** `root` is the installed package. The same bundle and flags give the same bytes. */
export function executableOf(bundle: Bundle, vmFlags: readonly string[], root: string): Uint8Array {
  const fromLibrary = (name: string): PackedModule | undefined => {
    const beam = name.startsWith(LIBRARY_PREFIX) && /^\w+$/.test(name) ? readPrebuilt(root, name) : undefined;
    return beam && packModule(name, beam);
  };
  const reserve = reachedFrom([LAUNCHER], fromLibrary);
  const launcher = reserve.pop();
  if (launcher === undefined) throw new Error("the launcher is missing from this installation");
  const needed = bundle.modules.flatMap(({ reaches }) => [...reaches]);
  const library = reachedFrom(needed, (name) => (name === LAUNCHER ? undefined : fromLibrary(name)));
  const data = encodeTerm(list([tuple([atom("program"), list([programTerm(bundle, library, reserve)])])]));
  const chunks = launcher.chunks.map((chunk) => (chunk.id === "Attr" ? { id: chunk.id, data } : chunk));
  return writeEscript([...VM_FLAGS, ...vmFlags], packChunks(chunks));
}

/** It replaces only an earlier executable: a file with no extension may well be somebody's script. */
export function writeExecutable(path: string, executable: Uint8Array): void {
  const obstacle = obstacleAt(path);
  if (obstacle !== null) {
    throw new FileProblem(`cannot write ${path}: ${obstacle}. Move it, or name another folder with -o`);
  }
  writeAtomically(path, executable, 0o777);
}

function obstacleAt(path: string): string | null {
  let found: ReturnType<typeof statSync>;
  try {
    found = statSync(path);
  } catch {
    // Either nothing is there, or writing will give the cause.
    return null;
  }
  if (found.isDirectory()) return "it is a folder";
  const start = found.isFile() ? readBytesIfPresent(path)?.subarray(0, ESCRIPT_MARK.length) : undefined;
  const isReplaceable = start !== undefined && ["", ESCRIPT_MARK].includes(Buffer.from(start).toString());
  return isReplaceable ? null : "the file that is there is not an executable of Bran's";
}
