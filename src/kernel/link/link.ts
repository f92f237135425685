// Linking: finds all that a module's exports can reach, copies of library code included, and drops the rest. Guarantees
// that each function is handed on once and under a distinct name, and that each `Apply` has the function that it calls
// when the arity does not match.

import { MAX_ATOM_BYTES } from "../../modules/limits.ts";
import { NIL } from "../ir/constant.ts";
import { removeDeadCode } from "../ir/dead-code.ts";
import {
  type Instruction,
  InstructionOp,
  instruction,
  KernelFunction,
  type Operand,
  TerminatorOp,
  terminator,
} from "../ir/ir.ts";
import type { LibraryCode } from "./library-code.ts";

/** Leaves room in an atom for a number that makes the name unique. */
const MAX_NAME = MAX_ATOM_BYTES - 55;

export interface Linked {
  readonly fn: KernelFunction;
  /** What is to be written for it. */
  readonly body: KernelFunction;
}

export class Linker {
  private readonly library: LibraryCode;
  private readonly mismatches = new Map<number, KernelFunction>();
  /** How many functions have each name. */
  private readonly taken = new Map<string, number>();
  private readonly bodyOf: (fn: KernelFunction) => KernelFunction;
  private found: Linked[] = [];

  /** `fixedNames` are those that Erlang or native code finds functions by. */
  constructor(library: LibraryCode, fixedNames: Iterable<string>, bodyOf: (fn: KernelFunction) => KernelFunction) {
    this.bodyOf = bodyOf;
    this.library = library;
    for (const name of fixedNames) this.taken.set(name, 1);
  }

  /** The functions that are first known to be needed now that `group` has been made. With `isCalled`, earlier code calls it. */
  link(group: readonly KernelFunction[], isCalled = false): Linked[] {
    this.found = [];
    for (const fn of group) if (isCalled || fn.exported || fn.role !== "plain") this.reach(fn);
    for (let i = 0; i < this.found.length; i++) {
      const { blocks } = this.found[i].body;
      const contexts: Operand[] = [];
      for (let b = 0; b < blocks.length; b++) {
        const { instructions, terminator: last } = blocks[b];
        this.linkInstructions(instructions, contexts);
        if (last.op === TerminatorOp.StartBits) contexts.push(last.targets[0].parameters[0]);
      }
    }
    return this.found;
  }

  private reach(fn: KernelFunction): void {
    if (fn.reached) return;
    this.library.load(fn);
    // The runtime can need one of its own exports before defining it.
    if (fn.blocks.length === 0) return;
    fn.reached = true;
    this.found.push({ fn, body: this.bodyOf(fn) });
    if (fn.exported || fn.role === "native") return;
    const name = fn.name.replace(/#\d+/g, "").slice(0, MAX_NAME);
    const count = this.taken.get(name) ?? 0;
    this.taken.set(name, count + 1);
    // No name in the source has a `#`, and a copy has just lost its original's number.
    fn.name = count === 0 ? name : `${name}#${count}`;
  }

  /** `contexts` are the match contexts that have been opened so far. */
  private linkInstructions(instructions: readonly Instruction[], contexts: readonly Operand[]): void {
    for (let i = 0; i < instructions.length; i++) {
      const one = instructions[i];
      if (one.op === InstructionOp.Apply) {
        const count = one.args.length - 1;
        one.detail = this.mismatches.get(count) ?? mismatchFunction(this.library, count);
        this.mismatches.set(count, one.detail);
        this.reach(one.detail);
      } else if (one.op === InstructionOp.Call || one.op === InstructionOp.Closure) {
        const { origin } = one.detail;
        // Copied code may pass a context to what was its neighbour, but a context cannot leave its module.
        if (origin?.remote && contexts.length > 0 && one.args.some((arg) => contexts.includes(arg)))
          one.detail = this.library.localCopy(origin);
        if (!one.detail.origin?.remote) this.reach(one.detail);
      }
    }
  }
}

/** Takes the arguments and then the function, as they already lie for the direct call. */
function mismatchFunction(library: LibraryCode, count: number): KernelFunction {
  if (count <= 2) return library.runtime("runtime", `apply${count}`, count + 1);
  const fn = new KernelFunction(`-apply${count}-`, count + 1, 0).begin();
  const { parameters } = fn;
  const instructions: Instruction[] = [];
  let args: Operand = NIL;
  for (let i = count - 1; i >= 0; i--) {
    const cell: Instruction = instruction(InstructionOp.Cons, [parameters[i], args], null, 0);
    instructions.push(cell);
    args = cell.result;
  }
  const call = instruction(InstructionOp.Call, [parameters[count], args], library.runtime("runtime", "apply", 2), 0);
  fn.blocks[0].instructions = [...instructions, call];
  fn.blocks[0].terminator = terminator(TerminatorOp.Return, [call.result], [], null, 0);
  removeDeadCode(fn);
  return fn;
}
