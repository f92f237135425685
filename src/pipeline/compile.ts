// Compiles one module: a pure function from its source to bytes and diagnostics. pipeline.ts has the passes, and this
// decides which of them a module gets, and what its result is.
import { type Diagnostic, errorAt, hasErrors } from "../diagnostics/diagnostic.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import { fileNameProblem, otpClash } from "../front/module-name.ts";
import type { Definition, TypedModule } from "../infer/typed-tree.ts";
import type { ModuleInterface } from "../infer/types/types.ts";
import { fileOf, LimitError, lineOf } from "../kernel/ir/ir.ts";
import { withDirectArrays } from "../modules/direct-arrays.ts";
import { isInterfaceFile } from "../modules/names.ts";
import type { GenerateOptions } from "./back-end/code-generator.ts";
import { BackEnd } from "./back-end/deferred-failure.ts";
import type { Generated } from "./back-end/emitter.ts";
import { checkerInput, type ModuleToCheck } from "./checker-input.ts";
import { parseAndCheck } from "./pipeline.ts";

export interface CompileOptions extends Omit<GenerateOptions, "output"> {
  /** For `types` no code is made, so any name will do for the module. */
  readonly output: GenerateOptions["output"] | "types";
  /** Keep the typed tree of each definition, for `CompileOutput.definitions`. */
  readonly keepsDefinitions?: boolean;
}

export interface CompileInput extends CompileOptions, ModuleToCheck {
  /** An error in the module, or in one that it needs, has been reported already. It is only checked. */
  readonly isFlawed?: boolean;
  /** It imports a module from Bran 0.1.0, or one that does. */
  readonly reachesOldCode?: boolean;
}

/** A set of bindings has neither `beam` nor `listing`, except in the library, whose interfaces are kept in .beam files. */
export interface CompileOutput extends Generated {
  readonly erlangName: string;
  /** Syntax errors are not among them: the tree has those. */
  readonly diagnostics: Diagnostic[];
  /** Whether it, and all that it needs, is free of errors. If not, the interfaces hold what could be inferred. */
  readonly isSound: boolean;
  readonly interface: ModuleInterface;
  /** All that the implementation declares, whatever its `.bri` lists. */
  readonly inferred: ModuleInterface;
  /** Only under `keepsDefinitions`. */
  readonly definitions?: readonly Definition[];
}

/** Throws only on an internal error. */
export function compileModule(input: CompileInput): CompileOutput {
  const { tree, library, output, isLibrary = false } = input;
  const makesCode = output !== "types" && (isLibrary || !isInterfaceFile(tree.file.path));
  const nameError = output === "types" ? null : nameErrorOf(input, makesCode);
  const backEnd =
    makesCode && !input.isFlawed && nameError === null ? new BackEnd(library, { ...input, output }) : null;
  try {
    const { module, ...result } = check(input, backEnd);
    if (nameError !== null) result.diagnostics.unshift(nameError);
    if (input.isFlawed || hasErrors(result.diagnostics) || hasErrors(tree.diagnostics)) return result;
    try {
      const made = { ...result, isSound: true, ...backEnd?.finish(module) };
      return made.beam === null || input.reachesOldCode ? made : { ...made, beam: withDirectArrays(made.beam) };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { ...result, diagnostics: [...result.diagnostics, limitDiagnostic(tree.file, error)] };
    }
  } finally {
    backEnd?.close();
  }
}

/** `module` holds the definitions that the back end has yet to be given. */
function check(input: CompileInput, backEnd: BackEnd | null): CompileOutput & { readonly module: TypedModule } {
  const checkInput = checkerInput(input);
  const earlier: (readonly Definition[])[] = [];
  const take = (part: TypedModule): void => {
    if (input.keepsDefinitions) earlier.push(part.definitions);
    backEnd?.add(part);
  };
  const { module, diagnostics } = parseAndCheck(checkInput, take, input.onPass);
  const definitions = input.keepsDefinitions ? [...earlier.flat(), ...module.definitions] : undefined;
  const { inferred } = module;
  return { ...withoutCode(checkInput.erlangName, module.interface), inferred, definitions, diagnostics, module };
}

function nameErrorOf({ tree, isLibrary }: CompileInput, makesCode: boolean): Diagnostic | null {
  const problem = fileNameProblem(tree.file);
  if (problem !== null) return errorAt(tree.file, { start: 0, end: 0 }, problem);
  return makesCode && !isLibrary ? otpClash(tree) : null;
}

export function withoutCode(erlangName: string, known: ModuleInterface): CompileOutput {
  return { erlangName, diagnostics: [], isSound: false, interface: known, inferred: known, beam: null, listing: null };
}

export function limitDiagnostic(file: SourceFile, { location, message, hint }: LimitError): Diagnostic {
  const line = fileOf(location) === 0 ? Math.max(lineOf(location), 1) : 1;
  const start = file.lineStart(line);
  return errorAt(file, { start, end: start + file.lineText(line).length }, { code: "vm-limit", title: message, hint });
}
