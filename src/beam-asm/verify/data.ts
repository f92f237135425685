// The rules for tuples, maps and floats.
import { Op } from "../../opcodes/op.ts";
import { Tag } from "../../opcodes/tags.ts";
import { type Arg, type BeamInstruction, RAISE } from "../instruction.ts";
import { itemsOf } from "./flow.ts";
import { count, type Machine } from "./machine.ts";
import { refuse } from "./state.ts";
import { GARBAGE, May, tupleValue, Value } from "./value.ts";

/** Higher ones load, but the JIT takes them for lower ones. */
const FLOAT_REGISTERS = 128;

function atomIn({ may, atom }: Value): string | null {
  return may & May.Tuple ? null : atom;
}

export function putTuple(machine: Machine, args: readonly Arg[]): void {
  const items = itemsOf(args[1]);
  if (items.length === 0) refuse("the empty tuple is a constant");
  const tag = atomIn(machine.read(items[0]));
  for (let i = 1; i < items.length; i++) machine.read(items[i]);
  machine.take(items.length + 1, 0, 0);
  machine.define(args[0], tupleValue(items.length, tag));
}

export function getElement(machine: Machine, args: readonly Arg[]): void {
  const tuple = machine.register(args[0], May.Tuple, "a tuple");
  const index = count(args[1]);
  if (index >= tuple.size) refuse(`the tuple is not proven to have ${index + 1} items`);
  const item = new Value(May.Term);
  if (index === 0) item.owner = tuple.id;
  machine.define(args[2], item);
}

export function updateRecord(machine: Machine, args: readonly Arg[]): void {
  const size = count(args[1]);
  const tuple = machine.read(args[2], May.Tuple, "a tuple");
  if (tuple.size !== size) refuse(`the tuple is not proven to have ${size} items`);
  const changes = itemsOf(args[4]);
  let tag = tuple.atom;
  let last = 0;
  for (let i = 0; i < changes.length; i += 2) {
    const position = count(changes[i]);
    if (position <= last || position > size) refuse("the positions do not rise within the tuple");
    last = position;
    const value = machine.read(changes[i + 1]);
    if (position === 1) tag = atomIn(value);
  }
  if (last === 0) refuse("nothing is updated");
  machine.take(size + 1, 0, 0);
  machine.define(args[3], tupleValue(size, tag));
}

function pairsIn(arg: Arg): readonly Arg[] {
  const pairs = itemsOf(arg);
  if (pairs.length === 0 || pairs.length % 2 !== 0) refuse("keys and values are not in pairs");
  return pairs;
}

export function putMap(machine: Machine, args: readonly Arg[]): void {
  machine.read(args[1], May.Map, "a map");
  const pairs = pairsIn(args[4]);
  for (let i = 0; i < pairs.length; i++) machine.read(pairs[i]);
  machine.collect(args[3]);
  if (args[0] !== RAISE) machine.branch(args[0]);
  machine.define(args[2], new Value(May.Map));
}

export function getFromMap(machine: Machine, args: readonly Arg[]): void {
  machine.register(args[1], May.Map, "a map");
  const pairs = pairsIn(args[2]);
  if (pairs.length > 2) refuse("only one key is looked up at a time");
  machine.read(pairs[0]);
  if (typeof pairs[1] !== "number" || (pairs[1] & 7) !== Tag.X) refuse("the destination must be an X register");
  // It may be written before the lookup fails.
  machine.write(pairs[1], GARBAGE);
  machine.branch(args[0]);
  machine.define(pairs[1], new Value(May.Term));
}

function isFloatRegister(arg: Arg): arg is number {
  return typeof arg === "number" && (arg & 7) === Tag.Extended && arg >= 0 && arg >> 3 < FLOAT_REGISTERS;
}

function readFloat({ state }: Machine, arg: Arg): void {
  if (!isFloatRegister(arg) || state.floats[arg >> 3] !== true) refuse("a float register holds no value");
}

function writeFloat({ state }: Machine, arg: Arg): void {
  if (!isFloatRegister(arg)) refuse("a float register is needed");
  if (state.floats[arg >> 3] === true) return;
  const floats = state.floats.slice();
  floats[arg >> 3] = true;
  state.floats = floats;
}

export function floatStep(machine: Machine, { op, args }: BeamInstruction): void {
  if (op === Op.Fmove && isFloatRegister(args[0])) {
    readFloat(machine, args[0]);
    machine.take(0, 1, 0);
    machine.write(args[1], new Value(May.Float));
    return;
  }
  if (op === Op.Fmove) {
    machine.read(args[0], May.Float, "a float");
  } else if (op === Op.Fconv) {
    if (machine.register(args[0]).may & ~May.Float) machine.raise();
  } else {
    if (args[0] !== RAISE) refuse("float arithmetic cannot have a failure label");
    readFloat(machine, args[1]);
    readFloat(machine, args[2]);
    machine.raise();
  }
  writeFloat(machine, args[args.length - 1]);
}
