// Keeps the bodies that the optimiser could still copy, and releases each once nothing later can call it.
import { InstructionOp, type KernelFunction } from "../kernel/ir/ir.ts";

/** Bodies are released each time the source has advanced by 2 to this power. */
const STRETCH_BITS = 8;

/** The bodies of one group of definitions, with its local functions and the copies made for it. */
interface Holding {
  readonly functions: KernelFunction[];
  /** Earlier ones that its bodies call. A copy of a body brings those calls with it. */
  readonly needs: Holding[];
  /** One for the text that is yet to mention it, and one for each later holding that needs it. */
  users: number;
}

export class KeptBodies {
  private readonly holdings = new Map<KernelFunction, Holding>();
  /** By the stretch of source that has their last mention. */
  private readonly expiring = new Map<number, Holding[]>();
  private stretch = 0;
  private readonly free: (fn: KernelFunction) => void;

  constructor(free: (fn: KernelFunction) => void) {
    this.free = free;
  }

  /** Keeps those of `group` that are top-level and have a body, and all that they call, until `lastMention`. */
  keep(group: readonly KernelFunction[], lastMention: number): void {
    const functions = group.filter(isTopLevelBody);
    if (functions.length === 0) return;
    const holding: Holding = { functions, needs: [], users: 1 };
    for (let i = 0; i < functions.length; i++) this.holdings.set(functions[i], holding);
    for (let i = 0; i < functions.length; i++) this.keepCallees(functions[i], holding);
    const stretch = Math.max(lastMention >> STRETCH_BITS, this.stretch);
    const others = this.expiring.get(stretch);
    if (others === undefined) this.expiring.set(stretch, [holding]);
    else others.push(holding);
  }

  has(fn: KernelFunction): boolean {
    return this.holdings.has(fn);
  }

  /** All the source before `offset` has been compiled. */
  advanceTo(offset: number): void {
    for (; this.stretch < offset >> STRETCH_BITS; this.stretch++) {
      const pending = this.expiring.get(this.stretch);
      if (pending === undefined) continue;
      this.expiring.delete(this.stretch);
      for (let holding = pending.pop(); holding !== undefined; holding = pending.pop()) {
        if (--holding.users === 0) this.release(holding, pending);
      }
    }
  }

  private keepCallees({ blocks }: KernelFunction, holding: Holding): void {
    for (let b = 0; b < blocks.length; b++) {
      const { instructions } = blocks[b];
      for (let i = 0; i < instructions.length; i++) {
        const one = instructions[i];
        if (one.op !== InstructionOp.Call && one.op !== InstructionOp.Closure) continue;
        const callee = one.detail;
        if (callee.origin !== null || callee.blocks.length === 0) continue;
        const other = this.holdings.get(callee);
        if (other === undefined) {
          this.holdings.set(callee, holding);
          holding.functions.push(callee);
        } else if (other !== holding) {
          other.users++;
          holding.needs.push(other);
        }
      }
    }
  }

  private release({ functions, needs }: Holding, pending: Holding[]): void {
    for (let i = 0; i < functions.length; i++) {
      this.holdings.delete(functions[i]);
      // One that has not been written must keep its body, in case linking comes to it.
      if (functions[i].reached) this.free(functions[i]);
    }
    for (let i = 0; i < needs.length; i++) pending.push(needs[i]);
  }
}

function isTopLevelBody(fn: KernelFunction): boolean {
  return !fn.isLocal && fn.blocks.length > 0;
}
