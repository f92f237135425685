// The rules for matching and building bitstrings.
import { Kind } from "../../kernel/ir/constant.ts";
import { Op } from "../../opcodes/op.ts";
import { type Arg, ArgKind, type BeamInstruction } from "../instruction.ts";
import { itemsOf } from "./flow.ts";
import { count, type Machine } from "./machine.ts";
import { refuse } from "./state.ts";
import { integerValue, May, Value } from "./value.ts";

const SIGNED_FLAG = 4;
const LAST_CODE_POINT = 0x10ffff;

function contextIn(machine: Machine, arg: Arg): Value {
  return machine.register(arg, May.Context, "a match context");
}

function unitIn(arg: Arg): number {
  const unit = count(arg);
  if (unit === 0) refuse("a unit is zero");
  return unit;
}

export function startMatch(machine: Machine, args: readonly Arg[]): void {
  const subject = machine.register(args[1], May.Term | May.Context);
  machine.collect(args[2]);
  const failed = machine.state.fork();
  if (subject.may & May.Context) failed.learn(subject.narrowed(May.Term));
  machine.flow.arrive(args[0], failed);
  const context = new Value(May.Context);
  context.owner = subject.may === May.Context ? subject.owner : context.id;
  machine.define(args[3], context);
}

export function positionStep(machine: Machine, { op, args }: BeamInstruction): void {
  const { owner } = contextIn(machine, args[0]);
  if (op === Op.BsSetPosition) {
    const position = machine.register(args[1], May.Position, "a position");
    if (owner !== 0 && position.owner !== 0 && position.owner !== owner) refuse("the position is of another match");
    return;
  }
  machine.collect(args[2]);
  const result = new Value(op === Op.BsGetTail ? May.Bits : May.Position);
  if (op === Op.BsGetPosition) result.owner = owner;
  machine.define(args[1], result);
}

export function matchStep(machine: Machine, { op, args }: BeamInstruction): void {
  contextIn(machine, args[1]);
  let result: Value | null = null;
  if (op === Op.BsSkipBits2) {
    machine.read(args[2]);
    unitIn(args[3]);
  } else if (op === Op.BsMatchString) {
    if (count(args[2]) > bytesIn(args[3]) * 8) refuse("more bits are compared than the string has");
  } else if (op === Op.BsGetInteger2 || op === Op.BsGetFloat2 || op === Op.BsGetBinary2) {
    const size = machine.read(args[3]);
    const unit = unitIn(args[4]);
    machine.collect(args[2]);
    if (op !== Op.BsGetInteger2) result = new Value(op === Op.BsGetFloat2 ? May.Float : May.Bits);
    else result = integerOfBits(Math.max(size.high, 0) * unit, (count(args[5]) & SIGNED_FLAG) !== 0);
  } else if (op !== Op.BsTestTail2) {
    machine.collect(args[2]);
    if (op === Op.BsGetUtf8 || op === Op.BsGetUtf16 || op === Op.BsGetUtf32) result = integerValue(0, LAST_CODE_POINT);
  }
  machine.branch(args[0]);
  if (result !== null) machine.define(args[args.length - 1], result);
}

function integerOfBits(bits: number, isSigned: boolean): Value {
  if (bits === 0) return integerValue(0, 0);
  return isSigned ? integerValue(-(2 ** (bits - 1)), 2 ** (bits - 1) - 1) : integerValue(0, 2 ** bits - 1);
}

function bytesIn(arg: Arg): number {
  if (typeof arg === "number" || arg.kind !== ArgKind.Bytes) refuse("a string is needed");
  return arg.value.length;
}

/** A segment is a type, its number, a unit, flags, a value and a size. */
export function buildBits(machine: Machine, args: readonly Arg[]): void {
  const segments = itemsOf(args[5]);
  if (segments.length === 0 || segments.length % 6 !== 0) refuse("a segment is incomplete");
  for (let i = 0; i < segments.length; i += 6) {
    const type = segments[i];
    if (typeof type === "number" || type.kind !== Kind.Atom) refuse("a segment has no type");
    if (i > 0 && type.value.endsWith("append")) refuse("only the first segment can be appended to");
    if (!type.value.startsWith("utf")) unitIn(segments[i + 2]);
    const size = machine.read(segments[i + 5]);
    if (type.value !== "string") machine.read(segments[i + 4]);
    else if (size.high > bytesIn(segments[i + 4])) refuse("more bytes are copied than the string has");
  }
  unitIn(args[3]);
  machine.collect(args[2]);
  machine.fail(args[0]);
  machine.state.words = count(args[1]);
  machine.define(args[4], new Value(May.Bits));
}
