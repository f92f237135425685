// Frees a function's IR once it has been written and nothing later can inline it. The outline knows where the source
// last mentions each name, and reference counts keep whatever a kept body calls.
import type { Outline } from "../../front/outline.ts";
import type { Definition } from "../../infer/typed-tree.ts";
import { InstructionOp, type KernelFunction } from "../../kernel/ir/ir.ts";
import type { Linked } from "../../kernel/link/link.ts";
import type { ModuleLowering } from "../../kernel/lower/module.ts";
import type { Optimiser } from "../../kernel/optimise/optimise.ts";

/** The source is divided into intervals of 2 to this power, and bodies are freed at the end of each. */
const INTERVAL_BITS = 8;

/** The bodies of one group of definitions, with its local functions and the copies made for it. */
interface KeptGroup {
  readonly functions: KernelFunction[];
  /** Earlier groups that its bodies call. Inlining a body brings those calls with it. */
  readonly callees: KeptGroup[];
  /** One for the text that is yet to mention it, and one for each later group that calls it. */
  references: number;
}

export class KeptBodies {
  /** Every function written so far, but only under `keepsAll`. */
  readonly all: Linked[] = [];
  private readonly outline: Outline;
  private readonly lowering: ModuleLowering;
  private readonly optimiser: Optimiser | null;
  private readonly keepsAll: boolean;
  private readonly groups = new Map<KernelFunction, KeptGroup>();
  /** By the interval that has their last mention. */
  private readonly expiring = new Map<number, KeptGroup[]>();
  private interval = 0;

  /** A module of the library or of a whole program `keepsAll`, since it stores its IR for other modules to inline. */
  constructor(outline: Outline, lowering: ModuleLowering, optimiser: Optimiser | null, keepsAll: boolean) {
    this.outline = outline;
    this.lowering = lowering;
    this.optimiser = optimiser;
    this.keepsAll = keepsAll;
  }

  /** `written` are the functions that were first needed by `group`, the latest to have been lowered. */
  afterGroup(group: readonly KernelFunction[], written: readonly Linked[]): void {
    const { optimiser } = this;
    for (let i = 0; i < written.length; i++) {
      const { fn } = written[i];
      if (this.keepsAll) this.all.push(written[i]);
      else if (fn.origin === null && !optimiser?.wantsBody(fn)) this.free(fn);
    }
    if (optimiser === null) return;
    const definitions = this.lowering.groupDefinitions();
    if (definitions.length === 1) this.noteOnlyUse(definitions[0], optimiser);
    if (this.keepsAll) return;

    let lastMention = 0;
    for (let i = 0; i < definitions.length; i++) lastMention = Math.max(lastMention, this.lastMention(definitions[i]));
    this.keep(group, lastMention);
    for (let i = 0; i < written.length; i++) {
      const { fn } = written[i];
      if (fn.origin === null && !this.groups.has(fn)) this.free(fn);
    }
    this.advanceTo(definitions[definitions.length - 1].end);
  }

  private lastMention(definition: Definition): number {
    const { outline } = this;
    if (definition.kind !== "value") return outline.lastMention(definition.global.name);
    return definition.bindings.reduce((last, { global }) => Math.max(last, outline.lastMention(global.name)), 0);
  }

  /** A private function whose name occurs twice, once where it is defined, has one use at most. */
  private noteOnlyUse(definition: Definition, optimiser: Optimiser): void {
    if (definition.kind !== "function") return;
    const fn = this.lowering.functionFor(definition.global);
    if (fn === undefined || fn.exported || fn.reached) return;
    if (this.outline.occurrences(definition.global.name) === 2) optimiser.noteOnlyUse(fn);
  }

  /** Keeps those of `group` that are top-level and have a body, and all that they call, until `lastMention`. */
  private keep(group: readonly KernelFunction[], lastMention: number): void {
    const functions = group.filter(isTopLevelBody);
    if (functions.length === 0) return;
    const kept: KeptGroup = { functions, callees: [], references: 1 };
    for (let i = 0; i < functions.length; i++) this.groups.set(functions[i], kept);
    for (let i = 0; i < functions.length; i++) this.keepCallees(functions[i], kept);
    const interval = Math.max(lastMention >> INTERVAL_BITS, this.interval);
    const others = this.expiring.get(interval);
    if (others === undefined) this.expiring.set(interval, [kept]);
    else others.push(kept);
  }

  private keepCallees({ blocks }: KernelFunction, kept: KeptGroup): void {
    for (let b = 0; b < blocks.length; b++) {
      const { instructions } = blocks[b];
      for (let i = 0; i < instructions.length; i++) {
        const one = instructions[i];
        if (one.op !== InstructionOp.Call && one.op !== InstructionOp.Closure) continue;
        const callee = one.detail;
        if (callee.origin !== null || callee.blocks.length === 0) continue;
        const other = this.groups.get(callee);
        if (other === undefined) {
          this.groups.set(callee, kept);
          kept.functions.push(callee);
        } else if (other !== kept) {
          other.references++;
          kept.callees.push(other);
        }
      }
    }
  }

  /** All the source before `offset` has been compiled. */
  private advanceTo(offset: number): void {
    for (; this.interval < offset >> INTERVAL_BITS; this.interval++) {
      const pending = this.expiring.get(this.interval);
      if (pending === undefined) continue;
      this.expiring.delete(this.interval);
      for (let kept = pending.pop(); kept !== undefined; kept = pending.pop()) {
        if (--kept.references === 0) this.drop(kept, pending);
      }
    }
  }

  private drop({ functions, callees }: KeptGroup, pending: KeptGroup[]): void {
    for (let i = 0; i < functions.length; i++) {
      this.groups.delete(functions[i]);
      // One that has not been written must keep its body, in case linking comes to it.
      if (functions[i].reached) this.free(functions[i]);
    }
    for (let i = 0; i < callees.length; i++) pending.push(callees[i]);
  }

  private free(fn: KernelFunction): void {
    if (this.optimiser === null) fn.release();
    else this.optimiser.release(fn);
  }
}

function isTopLevelBody(fn: KernelFunction): boolean {
  return !fn.isLocal && fn.blocks.length > 0;
}
