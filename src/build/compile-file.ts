// Takes one source file from the disk through the compiler. Writes nothing.

import { compileModule } from "../compile.ts";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import { decodeSource } from "../front/decode.ts";
import { parse } from "../front/parse.ts";
import type { Trace } from "../generate.ts";
import type { Library } from "../library.ts";
import { readBytes } from "./files.ts";

/** How far to go: only parse, stop before assembling, or make the .beam. */
export type Goal = "syntax" | "listing" | "beam";

export interface FileOptions {
  readonly goal: Goal;
  readonly library: Library;
  readonly trace?: Trace;
}

export interface Artifact {
  readonly fileName: string;
  readonly content: Uint8Array | string;
}

export interface CompiledFile {
  readonly diagnostics: readonly Diagnostic[];
  /** Null after an error, and when only the syntax is checked. */
  readonly artifact: Artifact | null;
}

export function compileFile(path: string, options: FileOptions): CompiledFile {
  const { goal, library, trace } = options;
  const { file, diagnostics: encodingProblems } = decodeSource(path, readBytes(path));
  // Text in the wrong encoding would only give the parser more to complain about.
  if (hasErrors(encodingProblems)) return { diagnostics: encodingProblems, artifact: null };

  const { tree, diagnostics: syntaxProblems } = parse(file, path.endsWith(".bri") ? "interface" : "implementation");
  trace?.("read and parse", () => "");
  const early = encodingProblems.concat(syntaxProblems);
  if (goal === "syntax" || hasErrors(early)) return { diagnostics: early, artifact: null };

  const compiled = compileModule({ file, tree, library, output: goal, trace });
  const content = goal === "beam" ? compiled.beam : compiled.listing;
  const fileName = compiled.erlangName + (goal === "beam" ? ".beam" : ".S");
  return { diagnostics: early.concat(compiled.diagnostics), artifact: content === null ? null : { fileName, content } };
}
