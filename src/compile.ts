// The pipeline: a pure function from one parsed module to bytes and diagnostics.

import { type Diagnostic, errorAt, hasErrors } from "./diagnostics/diagnostic.ts";
import type { SourceFile } from "./diagnostics/source.ts";
import type { SyntaxTree } from "./front/syntax.ts";
import { type GenerateOptions, generate } from "./generate.ts";
import { checkModule } from "./infer/check.ts";
import { printTypedModule } from "./infer/print-tree.ts";
import type { ModuleInterface } from "./infer/types.ts";
import { fileOf, LimitError, lineOf } from "./kernel/ir.ts";
import { isRuntimeModule, LIBRARY_PREFIX } from "./kernel/library-code.ts";
import type { Library } from "./library.ts";
import { branName, fileNameProblem, stemOf } from "./module-name.ts";

export interface CompileInput extends GenerateOptions {
  readonly file: SourceFile;
  readonly tree: SyntaxTree;
  readonly library: Library;
  /** The user's other modules, by their Bran names. They hide the library's. */
  readonly findModule?: (name: string) => ModuleInterface | undefined;
}

export interface CompileOutput {
  readonly erlangName: string;
  readonly diagnostics: Diagnostic[];
  readonly interface: ModuleInterface | null;
  readonly beam: Uint8Array | null;
  readonly listing: string | null;
}

/** Throws only on a fault of the compiler's own. */
export function compileModule(input: CompileInput): CompileOutput {
  const { file, tree, library, isLibrary = false } = input;
  const stem = stemOf(file);
  const name = branName(stem);
  const nameProblem = fileNameProblem(file);
  if (nameProblem !== null) return failed(stem, [errorAt(file, { start: 0, end: 0 }, nameProblem)]);

  const { module, diagnostics } = checkModule({
    tree,
    name,
    erlangName: isLibrary ? LIBRARY_PREFIX + stem : stem,
    findModule: (other) =>
      input.findModule?.(other) ?? (isLibrary || !isRuntimeModule(other) ? library.interface(other) : undefined),
    prelude: isLibrary && (name === "Pervasives" || isRuntimeModule(name)) ? null : prelude(library),
    isLibrary,
  });
  input.trace?.("infer", () => printTypedModule(module));
  const { erlangName } = module.interface;
  if (hasErrors(diagnostics)) return failed(erlangName, diagnostics);

  try {
    return { erlangName, diagnostics, interface: module.interface, ...generate(module, library, input) };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return failed(erlangName, [...diagnostics, limitDiagnostic(file, error)]);
  }
}

function prelude(library: Library): ModuleInterface {
  const found = library.interface("Pervasives");
  if (found === undefined) throw new Error("the standard library is missing from this installation");
  return found;
}

function failed(erlangName: string, diagnostics: Diagnostic[]): CompileOutput {
  return { erlangName, diagnostics, interface: null, beam: null, listing: null };
}

function limitDiagnostic(file: SourceFile, { location, message, hint }: LimitError): Diagnostic {
  const line = fileOf(location) === 0 ? Math.max(lineOf(location), 1) : 1;
  const start = file.lineStart(line);
  return errorAt(file, { start, end: start + file.lineText(line).length }, { code: "vm-limit", title: message, hint });
}
