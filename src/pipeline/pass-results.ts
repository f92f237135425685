// What the pipeline shows a listener each time a pass has done a piece of a module. `bran -v` times the passes by it,
// and `bran -d` prints them. Later passes change the IR in place, so a listener must read it at once.
import type { AssemblyFunction } from "../beam-asm/instruction.ts";
import type { SyntaxTree } from "../front/syntax.ts";
import type { TypedModule } from "../infer/typed-tree.ts";
import type { KernelFunction } from "../kernel/ir/ir.ts";

export type PassResult =
  | { readonly pass: "parse"; readonly tree: SyntaxTree | null }
  /** `part` is null while the definitions checked so far have to wait. */
  | { readonly pass: "infer"; readonly part: TypedModule | null }
  | { readonly pass: "lower" | "optimise"; readonly functions: readonly KernelFunction[] }
  | { readonly pass: "assemble"; readonly assembled: AssemblyFunction; readonly files: readonly string[] }
  | { readonly pass: "verify" }
  /** `beam` is null until the last function has been written. */
  | { readonly pass: "write"; readonly beam: Uint8Array | null };

export type PassName = PassResult["pass"];

export type PassListener = (result: PassResult) => void;
