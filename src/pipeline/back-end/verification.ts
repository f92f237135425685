// Decides which functions the verifier sees: all of them when that is asked for, and otherwise only the large ones.
import type { Assembler } from "../../beam-asm/assemble.ts";
import type { AssemblyFunction } from "../../beam-asm/instruction.ts";
import { Verifier } from "../../beam-asm/verify/verifier.ts";
import { InstructionOp } from "../../kernel/ir/ir.ts";
import type { Linked } from "../../kernel/link/link.ts";

/** Only a function with more variables than this takes the seldom used paths for many values, so it is always verified. */
const MAX_UNVERIFIED = 120;

export class Verification {
  private readonly assembler: Assembler;
  private readonly wholeModule: Verifier | null;

  constructor(assembler: Assembler, verifiesAll: boolean) {
    this.assembler = assembler;
    this.wholeModule = verifiesAll ? new Verifier() : null;
  }

  /** Whether it was verified. Throws if its code could harm the VM. */
  check(assembled: AssemblyFunction, linked: Linked): boolean {
    if (this.wholeModule === null && linked.fn.variableCount <= MAX_UNVERIFIED) return false;
    (this.wholeModule ?? this.verifierForOne(linked)).add(assembled);
    return true;
  }

  /** `last` are the functions that have no kernel IR. */
  finish(last: readonly AssemblyFunction[]): void {
    for (const assembled of last) this.wholeModule?.add(assembled);
    this.wholeModule?.finish();
  }

  /** It sees no other function's code, so it is told what the callees expect. */
  private verifierForOne({ fn, body }: Linked): Verifier {
    const verifier = new Verifier();
    for (const { instructions } of body.blocks) {
      for (const { op, detail } of instructions) {
        const callee =
          op === InstructionOp.Call || op === InstructionOp.Closure || op === InstructionOp.Apply ? detail : null;
        if (callee === null || callee === fn || callee.origin?.remote) continue;
        verifier.declare(this.assembler.entryOf(callee).entry.number, callee);
      }
    }
    return verifier;
  }
}
