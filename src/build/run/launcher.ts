// What the launcher, lib/runtime/runtime_launch.br, expects of whoever starts it.
import { writeExternalTerm } from "../../beam-writer/external-term.ts";
import { packChunks } from "../../beam-writer/repack.ts";
import { atom, binary, boolean, type Constant, integer, list, text, tuple } from "../../kernel/ir/constant.ts";
import { libraryModule } from "../../modules/library-names.ts";
import { ByteWriter } from "../../opcodes/byte-writer.ts";
import type { Bundle } from "./bundle.ts";
import type { PackedModule } from "./packed-module.ts";

export const LAUNCHER = libraryModule("runtime_launch");

/** The VM's exit statuses when the runner has come to its end. */
export const ALL_PASSED = 100;
export const SOME_FAILED = 101;

/** They come before the user's, which can therefore undo them. */
export const VM_FLAGS: readonly string[] = [
  // File names, arguments and the environment are UTF-8 in any locale.
  "+fnu",
  // The launcher serves the standard streams itself.
  "-nouser",
  ...["-env", "ERL_CRASH_DUMP_SECONDS", "0"],
];

/** The launcher's type `program`. `library` is loaded at the start, and `reserve` to report a failure. */
export function programTerm(
  bundle: Bundle,
  library: readonly PackedModule[] = [],
  reserve: readonly PackedModule[] = [],
): Constant {
  const { entry, modules } = bundle;
  return tuple([
    atom("program"),
    atom(entry.erlangName),
    integer(entry.arity),
    boolean(entry.takesArguments),
    codeTerm([...library, ...modules]),
    codeTerm(reserve),
    guideTerm(bundle),
  ]);
}

export function codeTerm(modules: readonly PackedModule[]): Constant {
  return list(modules.map(({ erlangName, chunks }) => tuple([atom(erlangName), bytesTerm(packChunks(chunks))])));
}

/** The type `guide` of lib/runtime/runtime_report.br. */
export function guideTerm({ branNames, exceptions }: Pick<Bundle, "branNames" | "exceptions">): Constant {
  const names = [...branNames].map(([erlangName, name]) => tuple([atom(erlangName), text(name)]));
  return tuple([atom("guide"), ...exceptions, list(names)]);
}

export function bytesTerm(bytes: Uint8Array): Constant {
  return binary(Buffer.from(bytes).toString("latin1"));
}

export function encodeTerm(term: Constant): Uint8Array {
  const out = new ByteWriter();
  writeExternalTerm(out, term);
  return out.contents();
}
