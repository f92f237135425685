// Branch folding: adds a test, or only the part of it whose outcome is not known. Each function returns the position at
// which each of the original targets goes on, with undefined for one that cannot be reached.

import { TYPE_TESTS } from "../ir/bifs.ts";
import type { Position } from "../ir/builder.ts";
import { Kind, TRUE } from "../ir/constant.ts";
import {
  type Case,
  InstructionOp,
  isImmediate,
  type Location,
  type Operand,
  type Relation,
  TerminatorOp,
} from "../ir/ir.ts";
import { compareRanges } from "../ir/numeric.ts";
import { BOOLEAN, ShapeKind, shape } from "../ir/shape.ts";
import { decide } from "./facts.ts";
import { COMPARISONS, foldCompare } from "./fold.ts";
import { isArity, type Simplifier } from "./simplifier.ts";

export type Successors = (Position | undefined)[];

function only(out: Simplifier, index: number): Successors {
  const successors: Successors = [];
  successors[index] = out.suspend();
  return successors;
}

export function addCompare(out: Simplifier, relation: Relation, left: Operand, right: Operand): Successors {
  if (left.kind !== Kind.Variable && right.kind !== Kind.Variable) {
    const holds = foldCompare(relation, left, right);
    if (holds !== undefined) return only(out, holds ? 0 : 1);
  }
  const ordered = compareRanges(relation, left, right);
  if (ordered !== undefined) return only(out, ordered ? 0 : 1);
  if (relation === "=:=" || relation === "==") {
    const subject = left.kind === Kind.Variable ? left : right;
    const other = subject === left ? right : left;
    // `==` lets a float equal an integer.
    const exact = relation === "=:=" || other.kind !== Kind.Integer;
    if (exact && isImmediate(other)) return addSwitch(out, subject, [other], true, 0);
  }
  return out.branch(TerminatorOp.Compare, [left, right], relation, 0, 2);
}

export function addSwitch(
  out: Simplifier,
  subject: Operand,
  cases: readonly Case[],
  hasDefault: boolean,
  place: Location,
): Successors {
  const here = out.block;
  const possible: number[] = [];
  for (let i = 0; i < cases.length; i++) {
    const fits = decide(subject, cases[i], here);
    if (fits === true) return only(out, i);
    if (fits === undefined) possible.push(i);
  }
  if (possible.length === 0) {
    return hasDefault ? only(out, cases.length) : out.branch(TerminatorOp.Raise, [subject], "wrongTerm", place, 0);
  }

  if (
    cases[possible[0]].kind === Kind.Atom &&
    (hasDefault || possible.length === 2) &&
    decide(subject, BOOLEAN, here)
  ) {
    return switchOnBoolean(out, subject, cases);
  }

  const kept = possible.length === cases.length ? cases : pick(cases, possible);
  const positions = out.branch(TerminatorOp.Switch, [subject], kept, place, kept.length + (hasDefault ? 1 : 0));
  const successors: Successors = kept === cases ? positions : [];
  for (let index = 0; index < positions.length; index++) {
    out.noteSwitchEdge(positions[index].block, { subject, cases: kept, index });
    successors[index < possible.length ? possible[index] : cases.length] = positions[index];
  }
  return successors;
}

function pick(cases: readonly Case[], indexes: readonly number[]): Case[] {
  return indexes.map((i) => cases[i]);
}

function switchOnBoolean(out: Simplifier, subject: Operand, cases: readonly Case[]): Successors {
  const successors: Successors = [];
  const outcome = addBooleanTest(out, subject);
  for (const [i, name] of ["true", "false"].entries()) {
    const index = cases.findIndex((one) => one.kind === Kind.Atom && one.value === name);
    successors[index < 0 ? cases.length : index] = outcome[i];
  }
  return successors;
}

/** Tests what a bool was computed from, so that the bool itself need not be made. */
function addBooleanTest(out: Simplifier, value: Operand): Successors {
  let subject = value;
  let negated = false;
  let made = subject.kind === Kind.Variable ? subject.definition : null;
  while (made?.op === InstructionOp.Bif && made.detail.name === "not" && made.detail.total) {
    negated = !negated;
    subject = made.args[0];
    made = subject.kind === Kind.Variable ? subject.definition : null;
  }
  let outcome: Successors | undefined;
  if (made?.op === InstructionOp.Bif && subject.kind === Kind.Variable && subject.uses <= 1) {
    const [first, second] = made.args;
    const comparison = COMPARISONS.get(made.detail.name);
    const tested = TYPE_TESTS.get(made.detail.name);
    if (comparison !== undefined) {
      const [relation, swapped, opposite] = comparison;
      negated = negated !== opposite;
      outcome = swapped ? addCompare(out, relation, second, first) : addCompare(out, relation, first, second);
    } else if (tested !== undefined && second === undefined) {
      outcome = addSwitch(out, first, [shape(tested)], true, 0);
    } else if (tested !== undefined && isArity(second)) {
      outcome = addSwitch(out, first, [shape(ShapeKind.Function, Number(second.value))], true, 0);
    }
  }
  outcome ??= out.branch(TerminatorOp.Switch, [subject], [TRUE], 0, 2);
  return negated ? [outcome[1], outcome[0]] : outcome;
}
