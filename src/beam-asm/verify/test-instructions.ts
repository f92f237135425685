// The rules for tests and selections, and what each outcome proves.
import { Kind } from "../../kernel/ir/constant.ts";
import { Op } from "../../opcodes/op.ts";
import type { Arg, BeamInstruction } from "../instruction.ts";
import { itemsOf } from "./flow.ts";
import { count, type Machine } from "./machine.ts";
import { refuse, type State } from "./state.ts";
import { May, type Value } from "./value.ts";

export function typeTest(machine: Machine, args: readonly Arg[], may: number): void {
  const value = machine.read(args[1]);
  machine.branch(args[0]);
  if (value.may & ~may) machine.state.learn(value.narrowed(may));
}

/** A test that contradicts what is known leaves a value that can be nothing. */
function learnTuple(state: State, value: Value, size: number, tag: string | null): void {
  const tuple = value.narrowed(May.Tuple);
  if (value.size >= 0 && value.size !== size) tuple.may = 0;
  tuple.size = size;
  tuple.atom = tag ?? value.atom;
  state.learn(tuple);
}

/** An atom that was the first item of a tuple is that tuple's tag. */
function learnEqual(state: State, value: Value, other: Arg): void {
  if (value.owner === 0 || typeof other === "number" || other.kind !== Kind.Atom) return;
  const tuple = state.find(value.owner);
  if (tuple !== undefined) learnTuple(state, tuple, tuple.size, other.value);
}

export function tupleTest(machine: Machine, { op, args }: BeamInstruction): void {
  const value = op === Op.TestArity ? machine.register(args[1], May.Tuple, "a tuple") : machine.register(args[1]);
  const tag = op === Op.TestArity ? null : machine.read(args[3], May.Boolean | May.OtherAtom, "an atom").atom;
  machine.branch(args[0]);
  learnTuple(machine.state, value, count(args[2]), tag);
}

export function compare(machine: Machine, { op, args }: BeamInstruction): void {
  const left = machine.read(args[1]);
  machine.read(args[2]);
  const failed = machine.state.fork();
  if (op === Op.IsEqExact) learnEqual(machine.state, left, args[2]);
  else if (op === Op.IsNeExact) learnEqual(failed, left, args[2]);
  machine.flow.arrive(args[0], failed);
}

export function select(machine: Machine, { op, args }: BeamInstruction): void {
  const byArity = op === Op.SelectTupleArity;
  const value = byArity ? machine.register(args[0], May.Tuple, "a tuple") : machine.register(args[0]);
  const choices = itemsOf(args[2]);
  if (choices.length === 0 || choices.length % 2 !== 0) refuse("the choices are not pairs");
  const seen = new Set<unknown>();
  for (let i = 0; i < choices.length; i += 2) {
    const choice = choices[i];
    const state = machine.state.fork();
    if (byArity) {
      seen.add(choice);
      learnTuple(state, value, count(choice), null);
    } else {
      if (typeof choice === "number" || (choice.kind !== Kind.Atom && choice.kind !== Kind.Integer))
        refuse("a choice is neither an atom nor an integer");
      if (choice.kind !== (choices[0] as typeof choice).kind) refuse("atoms and integers are mixed");
      seen.add(choice.value);
      learnEqual(state, value, choice);
    }
    machine.flow.arrive(choices[i + 1], state);
  }
  if (seen.size * 2 < choices.length) refuse("a choice is listed twice");
  machine.branch(args[1]);
}
