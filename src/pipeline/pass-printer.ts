// Gathers the result of each pass over one module as text, for `bran -d`.
import { printFunction } from "../beam-asm/listing.ts";
import { printSyntaxTree } from "../front/print.ts";
import type { SyntaxTree } from "../front/syntax.ts";
import { printTypedModule } from "../infer/print/typed-tree.ts";
import type { TypedModule } from "../infer/typed-tree.ts";
import { printKernel } from "../kernel/ir/print.ts";
import type { PassName, PassResult } from "./pass-results.ts";

export class PassPrinter {
  // The two trees are printed last and whole, since a later definition can decide the type of an earlier one.
  private tree: SyntaxTree | null = null;
  private readonly parts: TypedModule[] = [];
  private readonly pieces = new Map<PassName, string[]>();

  add(result: PassResult): void {
    switch (result.pass) {
      case "parse":
        this.tree = result.tree ?? this.tree;
        return;
      case "infer":
        if (result.part !== null) this.parts.push(result.part);
        return;
      case "lower":
      case "optimise":
        this.addPiece(result.pass, printKernel(result.functions));
        return;
      case "assemble":
        this.addPiece(result.pass, printFunction(result.assembled, result.files));
        return;
      case "write":
        if (result.beam !== null) this.addPiece(result.pass, `${result.beam.length} bytes\n`);
        return;
      case "verify":
        return;
    }
  }

  /** Empty for a pass that has nothing to show. */
  textOf(pass: PassName): string {
    const last = this.parts.at(-1);
    if (pass === "parse" && this.tree !== null) return printSyntaxTree(this.tree);
    if (pass === "infer" && last !== undefined)
      return printTypedModule({ ...last, definitions: this.parts.flatMap(({ definitions }) => definitions) });
    return this.pieces.get(pass)?.join("\n") ?? "";
  }

  private addPiece(pass: PassName, text: string): void {
    const pieces = this.pieces.get(pass) ?? [];
    this.pieces.set(pass, pieces);
    if (text !== "") pieces.push(text);
  }
}
