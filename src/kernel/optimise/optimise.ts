// The optimiser's policy: which calls to inline, which functions to specialise, and which loops to unroll. inline.ts
// does the rewriting, in one forward pass over each function.
//
// The order of effects, the exceptions raised, tail calls, and the line at which an exception is raised stay as they
// were. Work starts from the top-level functions, so a lambda that is inlined at its only use is never rewritten on its
// own.

import type { Target } from "../../opcodes/target.ts";
import { Kind } from "../ir/constant.ts";
import { type Instruction, InstructionOp, type KernelFunction, newMark, newVariables, type Operand } from "../ir/ir.ts";
import { isLibraryFunction, type LibraryCode } from "../link/library-code.ts";
import { appendInPlace, isEmptyBinary } from "./appends.ts";
import { cellOperation } from "./cells/escape.ts";
import { promoteCells } from "./cells/promote.ts";
import { matchesBits, shareContexts } from "./contexts.ts";
import { LIST_MODULE, ListFusion } from "./fusion.ts";
import { type CallPolicy, copyBody, type InlinedBody } from "./inline.ts";
import { baseCasesOf, branchingOf, redirectInnerCalls } from "./recursion.ts";
import type { Simplifier } from "./simplifier.ts";
import { CallPattern, followRecipes, isKnownFunction, type Recipe, sinkInstructions } from "./specialise.ts";
import { MAX_SPECIALISED, MAX_TRACKED, Summaries, type Summary } from "./summary.ts";
import { useUpdates } from "./updates.ts";

// Sizes are in instructions and blocks. A callee up to SMALL is inlined at any call. The limit rises for each argument
// that is a tuple or closure just built, since inlining then saves building it.
const SMALL = 14;
const PER_KNOWN_ARGUMENT = 10;
const MAX_INLINED = 44;
/** In a chain of functions that are each used once, every link copies all before it, so the size has to be bounded. */
const MAX_USED_ONCE = 300;
const MAX_DEPTH = 32;
// The inlining budget, which keeps the output linear in the source. Each variable of a function adds GROWTH to it and
// each group of definitions PER_GROUP, and at most ALLOWANCE is carried over from one group to the next.
const GROWTH = 4;
const PER_GROUP = 40;
const ALLOWANCE = 800;
/** How many specialisations of one function may differ only in the shapes of their arguments, and how large it may be. */
const MAX_SPECIALISATIONS = 3;
const MAX_RESHAPED = 120;
/** The sizes up to which a loop, or a function that calls itself twice, is unrolled once. */
const MAX_UNROLLED_LOOP = 70;
const MAX_UNROLLED_TREE = 24;

interface Specialisation {
  readonly fn: KernelFunction;
  readonly source: KernelFunction;
  readonly recipes: readonly Recipe[];
}

export class Optimiser implements CallPolicy {
  private readonly summaries: Summaries;
  /** The specialised copies of each function, by the key of their call pattern. */
  private readonly copies = new Map<KernelFunction, Map<string, KernelFunction>>();
  private readonly library: LibraryCode;
  private readonly target: Target;
  private budget = ALLOWANCE;
  private passesEmptyBinary = false;
  private makesCells = false;
  /** How often the function at hand has called itself, or the function that it is a copy of. */
  private selfCalls = 0;
  private readonly specialisations: Specialisation[] = [];
  /** Set while a function is being unrolled. Calls to this are then the only ones that are inlined. */
  private unrolling: KernelFunction | null = null;

  constructor(library: LibraryCode, target: Target) {
    this.summaries = new Summaries(library);
    this.library = library;
    this.target = target;
  }

  isLibraryFile(file: number): boolean {
    return this.library.isLibraryFile(file);
  }

  optimise(lowered: readonly KernelFunction[]): void {
    const group = this.library.isUsed(LIST_MODULE) ? this.fuseLists(lowered) : lowered;
    this.budget = Math.min(this.budget + PER_GROUP, ALLOWANCE);
    const done: KernelFunction[] = [];
    for (let i = 0; i < group.length; i++) {
      const fn = group[i];
      this.budget += GROWTH * fn.variableCount;
      if (group.length > 1) forEachNamed(fn, countMention);
      if (!fn.isLocal && !fn.optimised) done.push(fn);
    }
    const queued = newMark();
    for (let i = 0; i < done.length; i++) done[i].mark = queued;
    const queue = (fn: KernelFunction): void => {
      if (fn.optimised || fn.origin !== null || fn.mark === queued) return;
      fn.mark = queued;
      done.push(fn);
    };
    let next = 0;
    const drain = (): void => {
      for (; next < done.length; next++) {
        this.rewrite(done[next]);
        if (group.length > 1 || this.specialisations.length > 0 || this.makesCells) forEachNamed(done[next], queue);
      }
    };
    drain();
    // Callees come first, so that a copy of one has its own cells promoted already.
    for (let i = done.length - 1; i >= 0 && this.makesCells; i--) {
      if (!promoteCells(done[i], this.summaries)) continue;
      this.summaries.forget(done[i]);
      this.rewrite(done[i]);
      forEachNamed(done[i], queue);
      drain();
    }
    this.makesCells = false;
    this.specialisations.length = 0;
    if (this.passesEmptyBinary) appendInPlace(done, (loop) => buildsInLoop(this.summaries.of(loop)));
    this.passesEmptyBinary = false;
    if (this.target > 25) done.forEach(useUpdates);
    if (done.some(matchesBits)) shareContexts(done.filter(matchesBits));
    for (let i = 0; i < done.length; i++) {
      done[i].optimised = true;
      this.summaries.forget(done[i]);
    }
  }

  private fuseLists(group: readonly KernelFunction[]): readonly KernelFunction[] {
    return group.flatMap((fn) => {
      const fusion = new ListFusion(fn, this.library);
      fusion.run();
      return [fn, ...fusion.made];
    });
  }

  /** Whether a later call could have a use for its body. */
  wantsBody(fn: KernelFunction): boolean {
    const summary = this.summaries.of(fn);
    if (!summary.canInline || summary.size > MAX_SPECIALISED) return false;
    return summary.called !== 0 || (summary.selfCalls === 0 ? summary.size <= MAX_INLINED : summary.buildsBits);
  }

  /** For a private function that is known to have one call at most, where it is best inlined. */
  noteOnlyUse(fn: KernelFunction): void {
    const { size, raises } = this.summaries.of(fn);
    // A stack trace should show both a function that raises on purpose and its caller.
    if (size <= MAX_USED_ONCE && !raises) fn.mentions = 1;
  }

  /** Frees a body that nothing can inline any more, and all that is known of it. */
  release(fn: KernelFunction): void {
    fn.release();
    this.summaries.forget(fn);
    this.copies.delete(fn);
  }

  private rewrite(fn: KernelFunction): void {
    this.selfCalls = 0;
    const specialisation = fn.blocks.length === 0 ? this.specialisations.find((one) => one.fn === fn) : undefined;
    if (specialisation === undefined) {
      copyBody(fn, fn, this);
    } else {
      let rebuilt: Instruction[] = [];
      copyBody(specialisation.source, fn, this, (out, parameters) => {
        const args = followRecipes(out, specialisation.recipes, parameters);
        rebuilt = [...out.block.instructions];
        return args;
      });
      sinkInstructions(fn, rebuilt);
    }
    this.summaries.forget(fn);
    this.unrolling = this.bodyToUnroll(fn);
    if (this.unrolling === null) return;
    if (this.unrolling !== fn) redirectInnerCalls(fn, this.unrolling);
    copyBody(fn, fn, this);
    this.summaries.forget(fn);
    this.unrolling = null;
  }

  /**
   * What to inline at its calls to itself, if anything. Unrolled once, a loop keeps its floats unboxed for two iterations,
   * and a walk of a tree makes no call for a leaf. For a larger walk, only its base cases are inlined.
   */
  private bodyToUnroll(fn: KernelFunction): KernelFunction | null {
    if (this.selfCalls === 0 || fn.contextParameter >= 0) return null;
    const { size, selfCalls, selfTailCalls, hasFloats } = this.summaries.of(fn);
    if (selfCalls === 1 && selfTailCalls === 1) return hasFloats && size <= MAX_UNROLLED_LOOP ? fn : null;
    if (selfCalls - selfTailCalls < 2 || fn.role !== "plain" || branchingOf(fn) < 2) return null;
    if (size <= MAX_UNROLLED_TREE) return fn;
    const stub = baseCasesOf(fn);
    if (stub === null) return null;
    const cost = (stub.variableCount + stub.blocks.length) * (selfCalls - selfTailCalls);
    if (cost > this.budget) return null;
    this.budget -= cost;
    return stub;
  }

  shouldInline(callee: KernelFunction, args: readonly Operand[], isOnlyUse: boolean, site: InlinedBody): boolean {
    if (this.unrolling !== null) return callee === this.unrolling && site.depth === 0;
    // These stay calls, by which `promoteCells` knows them.
    if (callee.origin !== null && cellOperation(callee) !== undefined) {
      this.makesCells ||= cellOperation(callee) === "new_ref";
      return false;
    }
    if (site.recursesTo(callee)) {
      this.selfCalls++;
      return false;
    }
    const summary = this.summaries.of(callee);
    if (!summary.canInline || summary.selfCalls > 0 || callee.contextParameter >= 0 || site.depth >= MAX_DEPTH)
      return false;
    if (isOnlyUse && callee.mentions === 1) {
      // If the caller is inlined in its turn there will be several uses, so from now on the size decides.
      callee.mentions = 0;
      return true;
    }
    if (summary.size > MAX_INLINED || summary.size > this.budget) return false;
    // A stack trace should show both a function that raises on purpose and its caller.
    if (summary.raises && !isLibraryFunction(callee) && !callee.isLocal && summary.called === 0) return false;
    if (summary.needsPrivateCode && !passesFunction(summary, args)) return false;
    let limit = SMALL;
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      const isBuilt =
        arg.kind === Kind.Variable &&
        (arg.definition?.op === InstructionOp.Tuple || arg.definition?.op === InstructionOp.Closure);
      if (isBuilt && (summary.called | summary.takenApart) & (1 << i)) limit += PER_KNOWN_ARGUMENT;
    }
    // Inside a loop a call costs on every iteration, so there anything up to MAX_INLINED is worth it. But the calls
    // that the library has left in its own code are mostly its slow paths.
    const isLibraryDetail = isLibraryFunction(callee) && site.isLibrary && !passesFunction(summary, args);
    if (summary.size > limit && (isLibraryDetail || this.summaries.of(site.outermost()).selfCalls === 0)) return false;
    this.budget -= summary.size;
    return true;
  }

  specialise(
    callee: KernelFunction,
    args: Operand[],
    out: Simplifier,
    site: InlinedBody,
  ): [KernelFunction, Operand[]] | null {
    if (this.unrolling !== null || (callee.origin !== null && cellOperation(callee) !== undefined)) return null;
    const summary = this.summaries.of(callee);
    if (!summary.canInline || summary.size > MAX_SPECIALISED) return null;
    if ((summary.buildsBits || summary.called !== 0) && args.some(isEmptyBinary)) this.passesEmptyBinary = true;
    const isLoop = summary.selfCalls > 0 && site.recursesTo(callee);
    const mayReshape = (isLoop || (callee.isLocal && !callee.optimised)) && summary.size <= MAX_RESHAPED;
    const couldGain = mayReshape && (summary.checked | summary.floats | (isLoop ? summary.takenApart : 0)) !== 0;
    if (!couldGain && !passesFunction(summary, args)) return null;
    const pattern = CallPattern.of(callee, summary, args, out.block, isLoop);
    const fn = pattern && this.specialisation(callee, pattern, summary);
    return fn && [fn, pattern.args];
  }

  specialiseClosure(fn: KernelFunction, captures: Operand[]): [KernelFunction, Operand[]] | null {
    if (this.unrolling !== null || !captures.some(isKnownFunction)) return null;
    const summary = this.summaries.of(fn);
    const own = fn.arity - captures.length;
    const args = [...newVariables(own), ...captures];
    if (!summary.canInline || summary.size > MAX_INLINED || !passesFunction(summary, args)) return null;
    const pattern = CallPattern.of(fn, summary, args, null, false);
    const specialisation = pattern && this.specialisation(fn, pattern, summary);
    if (!specialisation) return null;
    specialisation.captures = specialisation.arity - own;
    return [specialisation, pattern.args.slice(own)];
  }

  private specialisation(callee: KernelFunction, pattern: CallPattern, summary: Summary): KernelFunction | null {
    const copies = this.copies.get(callee) ?? new Map<string, KernelFunction>();
    this.copies.set(callee, copies);
    let fn = copies.get(pattern.key);
    if (fn === undefined) {
      if (summary.size > this.budget || (!pattern.knowsFunction && copies.size >= MAX_SPECIALISATIONS)) return null;
      this.budget -= summary.size;
      fn = pattern.newFunction(callee);
      copies.set(pattern.key, fn);
    }
    // A specialisation whose only call was dead code has no body yet, even if an earlier group asked for it.
    if (fn.blocks.length === 0 && !fn.optimised)
      this.specialisations.push({ fn, source: callee, recipes: pattern.recipes });
    return fn;
  }
}

function buildsInLoop({ canInline, size, selfTailCalls, buildsBits }: Summary): boolean {
  return canInline && size <= MAX_SPECIALISED && selfTailCalls > 0 && buildsBits;
}

function passesFunction({ called }: Summary, args: readonly Operand[]): boolean {
  for (let i = 0; i < MAX_TRACKED && called >> i !== 0; i++)
    if (called & (1 << i) && isKnownFunction(args[i])) return true;
  return false;
}

function countMention(fn: KernelFunction): void {
  if (fn.isLocal && !fn.optimised) fn.mentions++;
}

function forEachNamed({ blocks }: KernelFunction, visit: (named: KernelFunction) => void): void {
  for (let b = 0; b < blocks.length; b++) {
    const { instructions } = blocks[b];
    for (let i = 0; i < instructions.length; i++) {
      const one = instructions[i];
      if (one.op === InstructionOp.Call || one.op === InstructionOp.Closure) visit(one.detail);
    }
  }
}
