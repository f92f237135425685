// The order in which a function's code is checked: each label after every path to it, so that one visit is enough.
import { Op } from "../../opcodes/op.ts";
import { type Arg, ArgKind, type BeamInstruction, type Import } from "../instruction.ts";
import { refuse, type State } from "./state.ts";

export class Target {
  /** The index of the label's instruction, or -1 while only jumps to it have been seen. */
  start = -1;
  /** How many paths have yet to arrive. */
  awaited = 0;
  state: State | null = null;
}

export function labelNumber(arg: Arg): number {
  if (typeof arg === "number" || arg.kind !== ArgKind.Label) refuse("a label is needed");
  return arg.number;
}

export function itemsOf(arg: Arg): readonly Arg[] {
  if (typeof arg === "number" || arg.kind !== ArgKind.List) refuse("a list of operands is needed");
  return arg.value;
}

/** Whether the next instruction can run after this one. */
export function goesOn({ op, args }: BeamInstruction): boolean {
  switch (op) {
    case Op.CallExt: {
      const { module, name, arity } = (args[1] as Import).value;
      return name !== "error" || module !== "erlang" || arity !== 1;
    }
    case Op.Return:
    case Op.Jump:
    case Op.CallOnly:
    case Op.CallLast:
    case Op.CallExtOnly:
    case Op.CallExtLast:
    case Op.SelectVal:
    case Op.SelectTupleArity:
    case Op.Badmatch:
    case Op.Badrecord:
    case Op.CaseEnd:
    case Op.IfEnd:
    case Op.LoopRecEnd:
    case Op.Wait:
      return false;
    default:
      return true;
  }
}

export class Flow {
  /** The jumps that go back to the top of a `receive`. */
  readonly restarts = new Set<BeamInstruction>();
  private readonly code: readonly BeamInstruction[];
  private readonly targets = new Map<number, Target>();
  private readonly ready: Target[] = [];
  private visited = 0;

  constructor(code: readonly BeamInstruction[], entry: number, state: State) {
    this.code = code;
    let reached = false;
    for (let i = entry; i < code.length; i++) {
      const one = code[i];
      if (one.op === Op.Label) {
        const target = this.target(labelNumber(one.args[0]));
        if (target.start >= 0) refuse("a label is defined twice");
        target.start = i;
        if (reached) target.awaited++;
        reached = true;
      } else if (reached && one.op !== Op.Move && one.op !== Op.Line) {
        if (one.op === Op.Jump && this.isReceiveAbove(one.args[0])) this.restarts.add(one);
        this.countJumps(one, 1);
        reached = goesOn(one);
      }
    }
    if (reached) refuse("the code runs off the end of the function");
    this.target(labelNumber(code[entry].args[0])).state = state;
    this.targets.forEach((target, label) => {
      if (target.start < 0) refuse(`label ${label} is not in this function`);
      if (target.awaited === 0) this.ready.push(target);
    });
  }

  private isReceiveAbove(label: Arg): boolean {
    const { start } = this.target(labelNumber(label));
    return start >= 0 && this.code[start + 1].op === Op.LoopRec;
  }

  private target(label: number): Target {
    let target = this.targets.get(label);
    if (target === undefined) {
      target = new Target();
      this.targets.set(label, target);
    }
    return target;
  }

  /** A jump back to the top of a `receive` is not counted. A `change` of -1 is for code that cannot be reached. */
  countJumps(one: BeamInstruction, change: 1 | -1): void {
    const { op, args } = one;
    if (op === Op.Jump && this.restarts.has(one)) return;
    if (op === Op.SelectVal || op === Op.SelectTupleArity) {
      const choices = itemsOf(args[2]);
      for (let i = 1; i < choices.length; i += 2) this.count(choices[i], change);
      this.count(args[1], change);
    } else if (op === Op.Try) {
      this.count(args[1], change);
    } else if (typeof args[0] === "object" && args[0].kind === ArgKind.Label) {
      if (op !== Op.LoopRecEnd && op !== Op.Wait && op !== Op.WaitTimeout) this.count(args[0], change);
    }
  }

  private count(label: Arg, change: 1 | -1): void {
    if (change > 0) this.target(labelNumber(label)).awaited++;
    else this.arrive(label, null);
  }

  /** The label keeps `state`. */
  arrive(label: Arg, state: State | null): void {
    const target = this.target(labelNumber(label));
    if (state !== null && !state.isDead) {
      if (target.state === null) target.state = state;
      else target.state.meet(state);
    }
    if (--target.awaited === 0) this.ready.push(target);
  }

  firstAt(label: Arg): BeamInstruction {
    return this.code[this.target(labelNumber(label)).start + 1];
  }

  next(): Target | undefined {
    const target = this.ready.pop();
    if (target !== undefined) this.visited++;
    else if (this.visited < this.targets.size) refuse("a loop has no call in it, so it cannot be preempted");
    return target;
  }
}
