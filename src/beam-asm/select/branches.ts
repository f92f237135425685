// Instruction selection for comparisons, shape tests and switches.
import { atom, type Constant, integer, Kind } from "../../kernel/ir/constant.ts";
import { type Case, isConstantCase, type Operand, type Relation } from "../../kernel/ir/ir.ts";
import { type Shape, ShapeKind } from "../../kernel/ir/shape.ts";
import { Op } from "../../opcodes/op.ts";
import { type Arg, Label, listOf, unsigned, x } from "../instruction.ts";
import { firstFree } from "../registers/registers.ts";
import { Chunk, type Emitter } from "./emitter.ts";

const RELATIONS: Readonly<Record<Relation, Op>> = { "<": Op.IsLt, ">=": Op.IsGe, "==": Op.IsEq, "=:=": Op.IsEqExact };

export function emitCompare(out: Emitter, relation: Relation, args: readonly Operand[], otherwise: Label): void {
  const symmetric = relation === "==" || relation === "=:=";
  const swapped = symmetric && args[0].kind !== Kind.Variable;
  const left = args[swapped ? 1 : 0];
  const right = args[swapped ? 0 : 1];
  const first = right.kind === Kind.Variable || left.kind === Kind.Variable ? out.typed(left) : out.register(left);
  out.emit(RELATIONS[relation], [otherwise, first, out.typed(right)]);
}

function simpleTest(kind: ShapeKind): Op {
  switch (kind) {
    case ShapeKind.Cons:
      return Op.IsNonemptyList;
    case ShapeKind.List:
      return Op.IsList;
    case ShapeKind.Integer:
      return Op.IsInteger;
    case ShapeKind.Float:
      return Op.IsFloat;
    case ShapeKind.Number:
      return Op.IsNumber;
    case ShapeKind.Atom:
      return Op.IsAtom;
    case ShapeKind.Boolean:
      return Op.IsBoolean;
    case ShapeKind.Binary:
      return Op.IsBinary;
    case ShapeKind.Bitstring:
      return Op.IsBitstr;
    case ShapeKind.Map:
      return Op.IsMap;
    case ShapeKind.Pid:
      return Op.IsPid;
    case ShapeKind.Port:
      return Op.IsPort;
    case ShapeKind.Reference:
      return Op.IsReference;
    case ShapeKind.Tuple:
    case ShapeKind.Tagged:
    case ShapeKind.AnyTuple:
      return Op.IsTuple;
    case ShapeKind.Function:
    case ShapeKind.AnyFunction:
      return Op.IsFunction;
  }
}

export function emitShapeTest(out: Emitter, subject: Arg, { kind, tag, arity }: Shape, otherwise: Label): void {
  if (kind === ShapeKind.Tagged) out.emit(Op.IsTaggedTuple, [otherwise, subject, unsigned(arity), atom(tag)]);
  else if (kind === ShapeKind.Function) out.emit(Op.IsFunction2, [otherwise, subject, integer(arity)]);
  else out.emit(simpleTest(kind), [otherwise, subject]);
  if (kind === ShapeKind.Tuple) out.emit(Op.TestArity, [otherwise, subject, unsigned(arity)]);
}

function emitCaseTest(out: Emitter, subject: Arg, one: Case, otherwise: Label): void {
  if (!isConstantCase(one)) emitShapeTest(out, subject, one, otherwise);
  else if (one.kind === Kind.List && one.value.length === 0) out.emit(Op.IsNil, [otherwise, subject]);
  else out.emit(Op.IsEqExact, [otherwise, subject, one]);
}

/** Cases that one instruction can choose among, by their indexes. Any other case is a group of its own. */
function groupCases(cases: readonly Case[]): number[][] {
  const tuples: number[] = [];
  const atoms: number[] = [];
  const integers: number[] = [];
  const groups: number[][] = [];
  for (let i = 0; i < cases.length; i++) {
    const one = cases[i];
    if (one.kind === ShapeKind.Tagged) tuples.push(i);
    else if (one.kind === Kind.Atom) atoms.push(i);
    else if (one.kind === Kind.Integer && typeof one.value === "number") integers.push(i);
    else groups.push([i]);
  }
  if (tuples.length > 2) groups.push(tuples);
  else for (const index of tuples) groups.push([index]);
  if (atoms.length > 0) groups.push(atoms);
  if (integers.length > 0) groups.push(integers);
  return groups.sort((a, b) => a[0] - b[0]);
}

const ONE_BY_ONE = [[[0]], [[0], [1]]];

/** Whether several instructions of the switch lead to one label, which makes it a place where paths meet. */
export function failsFromSeveralPlaces(cases: readonly Case[]): boolean {
  return (
    cases.some(({ kind }) => kind === ShapeKind.Tuple) ||
    cases.filter(({ kind }) => kind === ShapeKind.Tagged).length > 2
  );
}

/** The cases exclude each other, so they can be tested in any order. A later test goes just before its target. */
export function emitSwitch(
  out: Emitter,
  subject: Arg,
  cases: readonly Case[],
  labels: readonly Label[],
  otherwise: Label,
  placeBefore: (chunk: Chunk, index: number) => void,
): void {
  const apart = cases.length === 1 || (cases.length === 2 && cases[0].kind !== cases[1].kind);
  const groups = apart ? ONE_BY_ONE[cases.length - 1] : groupCases(cases);
  for (let g = 0; g < groups.length; g++) {
    const group = groups[g];
    const rest = g === groups.length - 1 ? null : new Chunk();
    const next = rest?.label ?? otherwise;
    if (group.length === 1) {
      emitCaseTest(out, subject, cases[group[0]], next);
      out.emit(Op.Jump, [labels[group[0]]]);
    } else if (cases[group[0]].kind === ShapeKind.Tagged) {
      selectTuple(out, subject, group, cases as readonly Shape[], labels, next);
    } else {
      out.emit(Op.SelectVal, [subject, next, listOf(group.flatMap((i) => [cases[i] as Constant, labels[i]]))]);
    }
    if (rest === null) return;
    placeBefore(rest, groups[g + 1][0]);
    out.resume(rest, out.registers);
  }
}

function selectTuple(
  out: Emitter,
  subject: Arg,
  group: readonly number[],
  cases: readonly Shape[],
  labels: readonly Label[],
  otherwise: Label,
): void {
  const byArity = new Map<number, { readonly label: Label; readonly choices: Arg[] }>();
  for (const index of group) {
    const { arity, tag } = cases[index];
    const entry = byArity.get(arity) ?? { label: new Label(), choices: [] };
    entry.choices.push(atom(tag), labels[index]);
    byArity.set(arity, entry);
  }
  out.emit(Op.IsTuple, [otherwise, subject]);
  if (byArity.size === 1) {
    out.emit(Op.TestArity, [otherwise, subject, unsigned(cases[group[0]].arity)]);
  } else {
    const choices = [...byArity].flatMap(([arity, { label }]) => [unsigned(arity), label]);
    out.emit(Op.SelectTupleArity, [subject, otherwise, listOf(choices)]);
  }
  // This scratch register is not recorded as taken: no target reads it, and it holds a valid term on every path.
  const scratch = firstFree(out.registers.x);
  out.highestX = Math.max(out.highestX, scratch);
  for (const { label, choices } of byArity.values()) {
    out.emit(Op.Label, [label]);
    out.emit(Op.GetTupleElement, [subject, unsigned(0), x(scratch)]);
    if (choices.length > 2) {
      out.emit(Op.SelectVal, [x(scratch), otherwise, listOf(choices)]);
    } else {
      out.emit(Op.IsEqExact, [otherwise, x(scratch), choices[0]]);
      out.emit(Op.Jump, [choices[1]]);
    }
  }
}
