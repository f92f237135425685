// Specialises the clause matrix: splits the rows by the constructor or constant that each wants of one occurrence, and
// makes the default matrix of those that want none.
import type { Pattern } from "../../../infer/typed-tree.ts";
import type { Join } from "../../ir/builder.ts";
import { type Case, InstructionOp, isConstantCase, TerminatorOp } from "../../ir/ir.ts";
import type { Matcher, Task } from "./matcher.ts";
import type { Occurrence } from "./occurrence.ts";
import { canSplit } from "./or-patterns.ts";
import { caseCount, caseKey, caseOf, type Goal, Row, type Test } from "./rows.ts";

/** How far to look for rows that share a test. */
export const NEAR_ROWS = 16;

interface Group {
  readonly one: Case;
  readonly rows: Row[];
}

/** Whether no row after these can be reached. */
function isClosed(rows: readonly Row[]): boolean {
  const last = rows[rows.length - 1];
  return last !== undefined && last.tests.length === 0 && last.goal.guard === null;
}

/** The rows that stand for `row` once an or-pattern at `at` is split. Copying its other tests costs budget. */
export function alternativesOf(matcher: Matcher, row: Row, at: Occurrence): Row[] | null {
  const split: Row[] = [];
  const pending = [row];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const test = next.testOf(at);
    if (test?.pattern.kind !== "or") {
      split.push(next);
      continue;
    }
    const { alternatives } = test.pattern;
    const cost = (alternatives.length - 1) * (next.tests.length - 1);
    if (cost > matcher.budget) return null;
    matcher.budget -= cost;
    for (let i = alternatives.length - 1; i >= 0; i--) {
      pending.push(next.replacing(test, (copy) => copy.add(at, alternatives[i])));
    }
  }
  return split;
}

/** Whether the rows from `index` on would gain nothing from the tests before them, so that one copy will do. */
function standsApart({ rows, from }: Task, index: number, at: Occurrence): boolean {
  const { tests, goal } = rows[index];
  if (tests.length === 0 && goal.guard === null) return false;
  if (rows.slice(index, index + NEAR_ROWS).some((row) => row.testOf(at) !== undefined)) return false;
  const earlier = rows.slice(Math.max(from, index - NEAR_ROWS), index);
  return !tests.some((test) => earlier.some((row) => row.testOf(test.at) !== undefined));
}

export function switchOn(matcher: Matcher, task: Task, first: Test): void {
  const { at } = first;
  const groups = new Map<string, Group>();
  // The rows that go on whatever the case is.
  const indifferent: Row[] = [];

  const take = (row: Row): boolean => {
    const test = row.testOf(at);
    if (test === undefined) {
      // A row with nothing to test is only a jump, and ends every group that it is added to.
      const cost = row.tests.length === 0 && row.goal.guard === null ? 0 : groups.size;
      if (cost > matcher.budget) return false;
      matcher.budget -= cost;
      for (const { rows } of groups.values()) if (!isClosed(rows)) rows.push(row);
      indifferent.push(row);
      return true;
    }
    const one = caseOf(test);
    if (one === null) return false;
    const key = caseKey(one);
    let group = groups.get(key);
    if (group === undefined) {
      if (indifferent.length > matcher.budget) return false;
      matcher.budget -= indifferent.length;
      group = { one, rows: indifferent.slice() };
      groups.set(key, group);
    }
    if (!isClosed(group.rows)) group.rows.push(row.replacing(test, Row.addParts));
    return true;
  };

  // The rows from `end` on wait for a failure. An alternative tried twice only fails twice.
  let end = task.from;
  for (; end < task.rows.length && !isClosed(indifferent); end++) {
    const row = task.rows[end];
    const test = row.testOf(at);
    if (test === undefined && indifferent.length === 0 && standsApart(task, end, at)) break;
    if (test?.pattern.kind !== "or") {
      if (!take(row)) break;
    } else if (!canSplit(row.goal) || !alternativesOf(matcher, row, at)?.every(take)) {
      break;
    }
  }

  const subject = matcher.load(at);
  const failure = matcher.fallback(task, end);
  // A structure is likelier than the constant that ends it, so it is tested first and falls through.
  const all = Array.from(groups.values());
  const branches = all.filter(({ one }) => !isConstantCase(one)).concat(all.filter(({ one }) => isConstantCase(one)));
  const complete = !matcher.open && branches.length === caseCount(first.pattern);
  const { out } = matcher.cx;
  if (complete && branches.length === 1 && !isConstantCase(branches[0].one)) {
    out.emit(InstructionOp.Check, [subject], branches[0].one, matcher.place);
    matcher.proceed(branches[0].rows, failure);
    return;
  }
  const cases = branches.map(({ one }) => one);
  const successors = out.branch(
    TerminatorOp.Switch,
    [subject],
    cases,
    matcher.place,
    cases.length + (complete ? 0 : 1),
  );
  for (let i = successors.length - 1; i >= 0; i--) {
    const rows = i < branches.length ? branches[i].rows : indifferent;
    matcher.work.push({ start: [successors[i]], rows, from: 0, loaded: matcher.loaded, failure });
  }
}

/**
 * The first row starts with an or-pattern. Its alternatives become rows if that is affordable. Otherwise, and
 * where `canSplit` forbids it, they are matched on their own and meet before the row's other tests.
 */
export function joinAlternatives(matcher: Matcher, task: Task, test: Test): void {
  const row = task.rows[task.from];
  const { budget } = matcher;
  const split = canSplit(row.goal) ? alternativesOf(matcher, row, test.at) : null;
  if (split !== null) {
    const tests = split.map((alternative) => alternative.testOf(test.at));
    if (tests[0] !== undefined && tests.every((one) => one !== undefined && caseOf(one) !== null)) {
      // The switch splits the row again, beside the rows after it.
      matcher.budget = budget;
      switchOn(matcher, task, tests[0]);
    } else {
      matcher.proceed(split, matcher.fallback(task, task.from + 1));
    }
    return;
  }

  const failure: Join = matcher.fallback(task, task.from + 1);
  const pattern = test.pattern as Extract<Pattern, { kind: "or" }>;
  const goal: Goal = { pattern, canSplit: null, guard: null, join: [], untrusted: row.goal.untrusted, locals: [] };
  // A size in an alternative may use an earlier name.
  matcher.bindSoFar(row);
  const { loaded } = matcher;
  matcher.work.push(() => {
    const values = matcher.cx.out.enter(goal.join, goal.locals.length);
    matcher.loaded = loaded;
    const remainder = row.replacing(test, () => {});
    goal.locals.forEach((local, i) => {
      remainder.bindings = { local, at: matcher.given(values[i]), next: remainder.bindings };
    });
    matcher.proceed([remainder], failure);
  });
  matcher.proceed(
    pattern.alternatives.map((alternative) => new Row(null, goal).add(test.at, alternative)),
    failure,
  );
}
