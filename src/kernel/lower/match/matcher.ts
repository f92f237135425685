// Compiles the arms of a match to a decision tree, as in Maranget's "Compiling pattern matching to good decision
// trees". The first row of the clause matrix chooses the test. The leaves of one arm meet at a join, so its body stands
// once.
//
// A tree copies the rows that do not care about a test into each of its branches. That can explode, so copying has a
// budget in step with the number of arms. Past it such rows wait at a join for the others to fail, as in a backtracking
// automaton.

import type { Span } from "../../../diagnostics/source.ts";
import type { Arm, Expression, Local } from "../../../infer/typed-tree.ts";
import type { Destination, Join } from "../../ir/builder.ts";
import { InstructionOp, type Location, type Operand } from "../../ir/ir.ts";
import { lowerCondition } from "../conditions.ts";
import type { Context } from "../context.ts";
import { lowerInto, lowerValue } from "../expression.ts";
import { readPiece, startBits, startsBits } from "./bits.ts";
import { untrustedParts } from "./message-types.ts";
import { type Loaded, Occurrence, Part } from "./occurrence.ts";
import { type Binding, caseOf, type Goal, Row } from "./rows.ts";
import { testAlone } from "./single-tests.ts";
import { lowerGuarded, lowerSize } from "./sizes.ts";
import { joinAlternatives, switchOn } from "./switch.ts";

const FAR_BACK = 32;

/** The rows from `from` on are to be tried where `start`'s paths meet. */
export interface Task {
  readonly start: Join;
  readonly rows: readonly Row[];
  readonly from: number;
  readonly loaded: Loaded | null;
  readonly failure: Join;
}

export class Matcher {
  readonly cx: Context;
  readonly place: Location;
  /** Whether the value may be of any type, so that even a complete set of cases can fail. */
  readonly open: boolean;
  /** Whether even a name tests the value's type. */
  private readonly isMessage: boolean;
  /** Whether it runs in the VM's loop over the message queue, where nothing may raise. */
  private readonly inPlace: boolean;
  /** Where the paths that match no arm meet. */
  readonly unmatched: Join = [];
  budget = 64;
  /** For the task at hand. */
  loaded: Loaded | null = null;
  /** A stack: what is pushed first runs after everything that can jump to it. */
  readonly work: (Task | (() => void))[] = [];

  constructor(cx: Context, span: Span, subject: "typed" | "open" | "message", inPlace = false) {
    this.cx = cx;
    this.place = cx.at(span);
    this.open = subject !== "typed";
    this.isMessage = subject === "message";
    this.inPlace = inPlace;
  }

  /** Emits the tests, and returns a goal for each arm. */
  dispatch(subject: Operand | Occurrence, arms: readonly Pick<Arm, "pattern" | "guard">[]): Goal[] {
    const root = subject instanceof Occurrence ? subject : Occurrence.of(subject);
    const goals: Goal[] = [];
    const rows: Row[] = [];
    for (let i = 0; i < arms.length; i++) {
      const { pattern, guard } = arms[i];
      const untrusted = this.isMessage ? untrustedParts(pattern) : null;
      const goal: Goal = { pattern, canSplit: null, guard, join: [], untrusted, locals: [] };
      goals.push(goal);
      rows.push(new Row(null, goal).add(root, pattern));
      this.budget += 16;
    }
    this.run(rows);
    return goals;
  }

  run(rows: readonly Row[]): void {
    const { out } = this.cx;
    this.proceed(rows, this.unmatched);
    for (let task = this.work.pop(); task !== undefined; task = this.work.pop()) {
      if (typeof task === "function") {
        task();
        continue;
      }
      out.enter(task.start);
      this.loaded = task.loaded;
      if (out.reachable) this.compileRows(task);
    }
  }

  private compileRows(task: Task): void {
    const row = task.rows[task.from];
    if (row === undefined) {
      this.cx.out.jump(task.failure);
      return;
    }
    const test = row.tests[0];
    if (test === undefined) this.leaf(task, row);
    else if (startsBits(task, test) && startBits(this, task, test)) return;
    else if (test.pattern.kind === "or") joinAlternatives(this, task, test);
    else if (test.pattern.kind === "pieces") readPiece(this, task, test);
    else if (caseOf(test) !== null) switchOn(this, task, test);
    else testAlone(this, task, test);
  }

  /** Queues the rows from `from` on, and returns the join that leads to them. */
  fallback(task: Task, from: number): Join {
    if (from >= task.rows.length) return task.failure;
    const start: Join = [];
    this.work.push({ start, rows: task.rows, from, loaded: this.loaded, failure: task.failure });
    return start;
  }

  /** Goes on from the open block with other rows. */
  proceed(rows: readonly Row[], failure: Join): void {
    const { out } = this.cx;
    if (out.reachable) this.work.push({ start: [out.suspend()], rows, from: 0, loaded: this.loaded, failure });
  }

  private leaf(task: Task, { bindings, goal }: Row): void {
    const { cx } = this;
    let count = 0;
    for (let binding = bindings; binding !== null; binding = binding.next) count++;
    const bound = new Array<Binding>(count);
    let isSorted = true;
    for (let binding = bindings; binding !== null; binding = binding.next) {
      bound[--count] = binding;
      if (binding.next !== null && binding.next.local.id > binding.local.id) isSorted = false;
    }
    // Every alternative of an or-pattern must bring its values in the same order.
    if (!isSorted) bound.sort(byLocal);
    const values = new Array<Operand>(bound.length);
    const locals = new Array<Local>(bound.length);
    for (let i = 0; i < bound.length; i++) {
      values[i] = this.load(bound[i].at);
      locals[i] = bound[i].local;
    }
    goal.locals = locals;
    if (goal.guard !== null) {
      bindAll(cx, goal.locals, values);
      const holds: Join = [];
      const failure = this.fallback(task, task.from + 1);
      if (this.inPlace) cx.guardFailure = failure;
      lowerCondition(cx, goal.guard, holds, failure);
      cx.guardFailure = null;
      cx.out.enter(holds);
    }
    cx.out.jump(goal.join, values);
  }

  /** Lowers a size or a key, which may use what the row has bound so far. */
  evaluate(e: Expression, role: "size" | "key", row: Row, failure: Join): Operand {
    const { cx } = this;
    if (e.kind !== "literal") this.bindSoFar(row);
    if (this.inPlace) return lowerGuarded(cx, e, failure);
    return role === "size" ? lowerSize(cx, e, failure) : lowerValue(cx, e);
  }

  bindSoFar({ bindings }: Row): void {
    for (let binding = bindings; binding !== null; binding = binding.next) {
      this.cx.bind(binding.local, this.load(binding.at));
    }
  }

  /** Undefined if this path has not loaded it. */
  known(at: Occurrence): Operand | undefined {
    if (at.value !== null) return at.value;
    if (!at.wasLoaded) return undefined;
    for (let loaded = this.loaded, passed = 0; loaded !== null; loaded = loaded.next, passed++) {
      // What is found far back, as a wide record is after many of its fields, moves to the front.
      if (loaded.at === at) return passed > FAR_BACK ? this.remember(at, loaded.value) : loaded.value;
    }
    return undefined;
  }

  load(at: Occurrence): Operand {
    return this.known(at) ?? this.remember(at, this.extract(at));
  }

  /** An occurrence for a value that this path has just read. */
  given(value: Operand): Occurrence {
    const at = new Occurrence(Part.Given, null, 0);
    this.remember(at, value);
    return at;
  }

  /** Returns the context of a position, having moved it there. A later pass drops the moves that are not needed. */
  seek(position: Occurrence): Operand {
    const context = this.load(position.parent as Occurrence);
    this.cx.out.emit(InstructionOp.SetPosition, [context, this.load(position)], null, 0);
    return context;
  }

  remember(at: Occurrence, value: Operand): Operand {
    at.wasLoaded = true;
    this.loaded = { at, value, next: this.loaded };
    return value;
  }

  private extract({ part, parent, index, children }: Occurrence): Operand {
    const { out } = this.cx;
    if (part === Part.Unbuilt) return out.tuple(children.map((child) => this.load(child)));
    if (parent === null || part === Part.Given || part === Part.Context || part === Part.Position) {
      throw new Error("a part of a pattern is used before it is read");
    }
    if (part === Part.Rest) return out.emit(InstructionOp.GetTail, [this.seek(parent)], null, 0);
    const whole = this.load(parent);
    switch (part) {
      case Part.Element:
        return out.emit(InstructionOp.Element, [whole], index, 0);
      case Part.Head:
        return out.emit(InstructionOp.Head, [whole], null, 0);
      case Part.Tail:
        return out.emit(InstructionOp.Tail, [whole], null, 0);
    }
  }

  /** Goes on where an arm has matched, with its names bound. False if no path leads there. */
  enter({ join, locals }: Goal): boolean {
    bindAll(this.cx, locals, this.cx.out.enter(join, locals.length));
    return this.cx.out.reachable;
  }

  lowerArms(goals: readonly Goal[], arms: readonly Arm[], destination: Destination): void {
    for (let i = 0; i < arms.length; i++) if (this.enter(goals[i])) lowerInto(this.cx, arms[i].body, destination);
  }

  /** Ends the paths that match no arm. */
  fail(span: Span): void {
    this.cx.out.enter(this.unmatched);
    if (this.cx.out.reachable) this.cx.raiseFailure("Match_failure", span);
  }
}

function byLocal(a: Binding, b: Binding): number {
  return a.local.id - b.local.id;
}

function bindAll(cx: Context, locals: readonly Local[], values: readonly Operand[]): void {
  for (let i = 0; i < locals.length; i++) cx.bind(locals[i], values[i]);
}
