// The back end runs while later items are still unchecked. If it fails, the failure is held until the end of the
// module, since an error anywhere in the source takes precedence.
import type { TypedModule } from "../../infer/typed-tree.ts";
import { LimitError, location } from "../../kernel/ir/ir.ts";
import type { Library } from "../library.ts";
import { CodeGenerator, type GenerateOptions } from "./code-generator.ts";
import type { Generated } from "./emitter.ts";

export class BackEnd {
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

  /** Throws `LimitError`, or an internal error. */
  finish(last: TypedModule): Generated {
    try {
      if (this.failure === null) return this.generatorFor(last).finish(last);
    } catch (thrown) {
      this.failure = { thrown: asLimit(thrown, last) };
    }
    // An earlier function's failure takes precedence too.
    this.generator?.passes.emitter.throwPending?.();
    throw this.failure?.thrown;
  }

  close(): void {
    this.generator?.passes.emitter.close?.();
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
  return new LimitError(
    "this definition is nested too deeply for the compiler's stack",
    "Move its inner parts into functions of their own.",
    location(0, file.lineAt(longest.start)),
  );
}
