// The pipeline: a pure function from one module's source to bytes and diagnostics.
// Each item is parsed, checked and written before the next is parsed, so that its trees die young.

import { type Diagnostic, errorAt, hasErrors } from "../diagnostics/diagnostic.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import { fileNameProblem, otpClash } from "../front/module-name.ts";
import { type CheckInput, checkModule } from "../infer/check.ts";
import { printTypedModule } from "../infer/print/typed-tree.ts";
import type { Definition, TypedModule } from "../infer/typed-tree.ts";
import type { ModuleInterface } from "../infer/types/types.ts";
import { fileOf, LimitError, lineOf, location } from "../kernel/ir/ir.ts";
import { isInterfaceFile } from "../modules/names.ts";
import { checkerInput } from "./checker-input.ts";
import { CodeGenerator, type Generated, type GenerateOptions } from "./generate.ts";
import type { Library } from "./library.ts";

export interface CompileOptions extends Omit<GenerateOptions, "output"> {
  /** For `types` no code is made, so any name will do for the module. */
  readonly output: GenerateOptions["output"] | "types";
  /** Keep the typed tree of each definition, for `CompileOutput.definitions`. */
  readonly keepsDefinitions?: boolean;
}

export interface CompileInput
  extends CompileOptions,
    Pick<CheckInput, "tree" | "signature" | "moduleId" | "explainMissing"> {
  readonly library: Library;
  /** The user's other modules, by their Bran names. They hide the library's. */
  readonly findModule?: (name: string) => ModuleInterface | undefined;
  /** An error in the module, or in one that it needs, has been reported already. It is only checked. */
  readonly isFlawed?: boolean;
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

/** Throws only on a fault of the compiler's own. */
export function compileModule(input: CompileInput): CompileOutput {
  const { output } = input;
  const backEnd = output === "types" ? null : new BackEnd(input.library, { ...input, output });
  try {
    return compileWith(input, backEnd);
  } finally {
    backEnd?.close();
  }
}

function compileWith(input: CompileInput, available: BackEnd | null): CompileOutput {
  const { tree, output, trace, isLibrary = false } = input;
  const { file } = tree;
  const checkInput = checkerInput(input);
  const { erlangName } = checkInput;
  const makesCode = output !== "types" && (isLibrary || !isInterfaceFile(file.path));
  const badName = output === "types" ? null : fileNameProblem(file);
  const clash = makesCode && !isLibrary ? otpClash(tree) : null;
  const canGenerate = makesCode && !input.isFlawed && badName === null && clash === null;
  const backEnd = canGenerate ? available : null;
  const shown: Definition[] = [];
  const kept: Definition[][] = [];
  const { module, diagnostics } = checkModule(checkInput, {
    parsed: () => trace?.("read and parse", () => ""),
    checked: () => trace?.("infer", () => ""),
    take: (part) => {
      // Only a trace that prints calls this, so only then are the trees kept.
      trace?.("infer", () => {
        for (const definition of part.definitions) shown.push(definition);
        return "";
      });
      if (input.keepsDefinitions) kept.push([...part.definitions]);
      backEnd?.add(part);
    },
  });
  trace?.("infer", () => printTypedModule({ ...module, definitions: shown.concat(module.definitions) }));

  if (badName !== null) diagnostics.unshift(errorAt(file, { start: 0, end: 0 }, badName));
  else if (clash !== null) diagnostics.unshift(clash);

  const definitions = input.keepsDefinitions ? [...kept.flat(), ...module.definitions] : undefined;
  const checked = { ...withoutCode(erlangName, module.interface), inferred: module.inferred, definitions, diagnostics };
  if (input.isFlawed || hasErrors(diagnostics) || hasErrors(tree.diagnostics)) return checked;
  if (backEnd === null) return { ...checked, isSound: true };
  try {
    return { ...checked, isSound: true, ...backEnd.finish(module) };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { ...checked, diagnostics: [...diagnostics, limitDiagnostic(file, error)] };
  }
}

/** Keeps a failure to itself until the end, since an error later in the source takes precedence. */
class BackEnd {
  private readonly library: Library;
  private readonly options: GenerateOptions;
  private generator: CodeGenerator | null = null;
  private failure: { readonly thrown: unknown } | null = null;

  constructor(library: Library, options: GenerateOptions) {
    this.library = library;
    this.options = options;
  }

  add(part: TypedModule): void {
    if (this.failure !== null) return;
    try {
      this.generatorFor(part).add(part);
    } catch (thrown) {
      this.failure = { thrown: asLimit(thrown, part) };
    }
  }

  finish(last: TypedModule): Generated {
    try {
      if (this.failure === null) return this.generatorFor(last).finish(last);
    } catch (thrown) {
      this.failure = { thrown: asLimit(thrown, last) };
    }
    // An earlier function's failure takes precedence too.
    this.generator?.emitter.throwPending?.();
    throw this.failure?.thrown;
  }

  close(): void {
    this.generator?.emitter.close?.();
  }

  private generatorFor(part: TypedModule): CodeGenerator {
    this.generator ??= new CodeGenerator(part, this.library, this.options);
    return this.generator;
  }
}

/** Within the limit on nesting, levels that each hold much can still exhaust the stack. */
function asLimit(thrown: unknown, { file, definitions }: TypedModule): unknown {
  if (!(thrown instanceof RangeError) || !thrown.message.includes("call stack") || definitions.length === 0)
    return thrown;
  const longest = definitions.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
  const place = location(0, file.lineAt(longest.start));
  return new LimitError(
    "this definition is nested too deeply for the compiler's stack",
    "Move its inner parts into functions of their own.",
    place,
  );
}

export function withoutCode(erlangName: string, known: ModuleInterface): CompileOutput {
  return { erlangName, diagnostics: [], isSound: false, interface: known, inferred: known, beam: null, listing: null };
}

export function limitDiagnostic(file: SourceFile, { location, message, hint }: LimitError): Diagnostic {
  const line = fileOf(location) === 0 ? Math.max(lineOf(location), 1) : 1;
  const start = file.lineStart(line);
  return errorAt(file, { start, end: start + file.lineText(line).length }, { code: "vm-limit", title: message, hint });
}
