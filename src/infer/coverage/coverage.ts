// Finds the arms that no value reaches, and a value that no arm takes, in one search that splits the arms
// by their first column. Arms are grouped through a table and the search keeps its own stack, so long
// matches and long patterns cost time in step with their size. The problem is exponential at worst, so
// the search has a budget, and past it claims nothing.

import type { Pattern, PatternOf } from "../typed-tree.ts";
import { BitPatterns } from "./bits.ts";
import { MapColumns } from "./maps.ts";
import { mayLackColumns, RecordColumns } from "./records.ts";

/** The columns that a row has still to match. Rows share their tails. */
interface Cell {
  /** Null matches anything. */
  readonly pattern: Pattern | null;
  /** For a list pattern, how many items are already matched. */
  readonly offset: number;
  readonly next: Cell | null;
  /** This and all later columns match anything. */
  readonly trivial: boolean;
}

interface Row {
  readonly arm: number;
  readonly cells: Cell | null;
}

/** The outermost form of a pattern. */
export interface Head {
  readonly pattern: Pattern;
  readonly arity: number;
}

interface Group extends Head {
  readonly rows: Row[];
  /** How many of the rows that match anything have been added. */
  merged: number;
}

/** What is known of a value, one column at a time, outermost first. */
export type Choice =
  | { readonly kind: "head"; readonly head: Head }
  /** None of `heads`; any value at all if there are none. */
  | { readonly kind: "other"; readonly heads: readonly Head[] };

interface Trail {
  readonly choice: Choice;
  readonly previous: Trail | null;
}

interface Task {
  readonly rows: Row[];
  readonly trail: Trail | null;
  /** False where a sibling task would find a missing value if this one did. */
  readonly seeksMissing: boolean;
}

export interface Coverage {
  readonly reached: boolean[];
  /** Describes a value that no arm takes. Columns after the last choice are free. */
  readonly missing: Choice[] | null;
}

export interface Case {
  readonly pattern: Pattern;
  readonly guard: object | null;
}

const BASE_BUDGET = 300_000;
const BUDGET_PER_CHARACTER = 20;

/** Null if the budget ran out. */
export function findCoverage(cases: readonly Case[]): Coverage | null {
  return new Search(cases).run();
}

function cell(start: Pattern | null, startOffset: number, next: Cell | null): Cell {
  let pattern = start;
  let offset = startOffset;
  while (pattern !== null) {
    const kind = pattern.kind;
    if (kind === "bind" || kind === "wildcard" || (kind === "literal" && pattern.literal.kind === "unit"))
      pattern = null;
    else if (kind === "map" && pattern.entries.length === 0) pattern = null;
    else if (kind === "alias") pattern = pattern.pattern;
    else if (kind === "prefix" && pattern.prefix === "") pattern = pattern.rest;
    else if (kind === "list" && offset === pattern.items.length && pattern.tail !== null) pattern = pattern.tail;
    else break;
    offset = 0;
  }
  return { pattern, offset, next, trivial: pattern === null && (next === null || next.trivial) };
}

const NO_PARTS: readonly Pattern[] = [];

function partsOf(pattern: Pattern): readonly Pattern[] {
  if (pattern.kind === "construct") return pattern.args;
  if (pattern.kind === "tuple" || pattern.kind === "record" || pattern.kind === "array") return pattern.items;
  return pattern.kind === "prefix" ? [pattern.rest] : NO_PARTS;
}

/** Patterns of one column have the same key when they have the same head. */
function keyOf(pattern: Pattern, offset: number): unknown {
  switch (pattern.kind) {
    case "construct":
      // An exception may have several names.
      return pattern.variant.owner.body.kind === "variant"
        ? pattern.variant
        : `${pattern.variant.payload.length} ${pattern.variant.tag}`;
    case "list":
      return offset < pattern.items.length;
    case "literal":
      return pattern.literal.kind === "string" ? `=${pattern.literal.value}` : pattern.literal.value;
    case "prefix":
      return `^${pattern.prefix}`;
    default:
      return partsOf(pattern).length;
  }
}

/** How many heads the values of the pattern's type can have. */
function headCount(pattern: Pattern): number {
  if (pattern.kind === "construct" && pattern.variant.owner.body.kind === "variant") {
    return pattern.variant.owner.body.constructors.length;
  }
  if (pattern.kind === "list" || (pattern.kind === "literal" && pattern.literal.kind === "bool")) return 2;
  return pattern.kind === "tuple" || pattern.kind === "record" ? 1 : Number.POSITIVE_INFINITY;
}

class Search {
  private readonly cases: readonly Case[];
  private readonly reached: boolean[] = [];
  private readonly tasks: Task[] = [];
  private missing: Choice[] | null = null;
  private restated: Map<Pattern, Pattern> | null = null;
  private mapColumns: MapColumns | null = null;
  private bitPatterns: BitPatterns | null = null;
  private recordColumns: RecordColumns | null = null;
  private budget = BASE_BUDGET;

  constructor(cases: readonly Case[]) {
    this.cases = cases;
  }

  run(): Coverage | null {
    const rows: Row[] = [];
    for (let arm = 0; arm < this.cases.length; arm++) {
      const { pattern } = this.cases[arm];
      this.budget += BUDGET_PER_CHARACTER * (pattern.end - pattern.start);
      this.reached.push(false);
      rows.push({ arm, cells: cell(pattern, 0, null) });
    }
    this.schedule(rows, null, null, true);
    for (let task = this.tasks.pop(); task !== undefined; task = this.tasks.pop()) {
      this.split(task);
      if (this.budget < 0) return null;
    }
    return { reached: this.reached, missing: this.missing };
  }

  /** Settles at once the leading rows that have nothing left to test. */
  private schedule(rows: Row[], choice: Choice | null, previous: Trail | null, seeksMissing: boolean): void {
    let first = 0;
    for (; first < rows.length; first++) {
      const { arm, cells } = rows[first];
      if (cells !== null && !cells.trivial) break;
      this.reached[arm] = true;
      if (this.cases[arm].guard === null) return;
    }
    const trail = choice === null ? previous : { choice, previous };
    this.tasks.push({ rows: first === 0 ? rows : rows.slice(first), trail, seeksMissing });
  }

  private split({ rows, trail, seeksMissing: wanted }: Task): void {
    const seeksMissing = wanted && this.missing === null;
    if (rows.length === 0) {
      if (seeksMissing) this.missing = choicesOf(trail);
      return;
    }
    if (!seeksMissing && rows.every((row) => this.reached[row.arm])) return;
    const table = new Map<unknown, Group>();
    const others: Row[] = [];
    this.distribute(rows, table, others);
    const groups = [...table.values()];
    const isComplete = groups.length > 0 && groups.length === headCount(groups[0].pattern);
    // Given a head that no row names, rows that match anything fare at least as well under it as under
    // any other. So a group needs only those that come before its own rows.
    for (let index = groups.length - 1; index >= 0 && this.budget >= 0; index--) {
      const head = groups[index];
      if (isComplete) this.merge(head, others);
      this.schedule(head.rows, { kind: "head", head }, trail, seeksMissing && isComplete);
    }
    if (!isComplete) this.schedule(others, { kind: "other", heads: groups }, trail, seeksMissing);
  }

  /** Puts each row, less its first column, in the group of its head or else in `others`. */
  private distribute(rows: Row[], table: Map<unknown, Group>, others: Row[]): void {
    const pending: Cell[] = [];
    // Prefixes that an earlier row takes whatever follows, by length.
    let taken: Map<number, Set<string>> | null = null;
    for (let index = 0; index < rows.length; index++) {
      const { arm } = rows[index];
      const isFinal = this.cases[arm].guard === null;
      for (let first = rows[index].cells; first !== null && --this.budget >= 0; first = pending.pop() ?? null) {
        const { pattern, next } = first;
        if (pattern === null) {
          others.push({ arm, cells: next });
          if (first.trivial && isFinal) return;
        } else if (pattern.kind === "or") {
          for (let at = pattern.alternatives.length - 1; at >= 0; at--)
            pending.push(cell(pattern.alternatives[at], 0, next));
        } else if (pattern.kind === "bits" || pattern.kind === "map") {
          pending.push(cell(this.restate(pattern), 0, next));
        } else if (taken === null || !startsWithAny(pattern, taken)) {
          const cells = this.addToGroup(table, others, arm, this.widen(pattern), first);
          if (pattern.kind !== "prefix" || !isFinal || !cells?.trivial) continue;
          taken ??= new Map();
          taken.set(pattern.prefix.length, (taken.get(pattern.prefix.length) ?? new Set<string>()).add(pattern.prefix));
        }
      }
    }
  }

  private restate(pattern: PatternOf<"bits" | "map">): Pattern {
    this.restated ??= new Map();
    let restated = this.restated.get(pattern);
    if (restated !== undefined) return restated;
    if (pattern.kind === "bits") {
      this.bitPatterns ??= new BitPatterns(this.cases.map((each) => each.pattern));
      restated = this.bitPatterns.restate(pattern);
    } else {
      this.mapColumns ??= new MapColumns(this.cases.map((each) => each.pattern));
      restated = this.mapColumns.restate(pattern);
    }
    this.restated.set(pattern, restated);
    return restated;
  }

  private widen(pattern: Pattern): Pattern {
    if (!mayLackColumns(pattern)) return pattern;
    this.recordColumns ??= new RecordColumns(this.cases.map((each) => each.pattern));
    return this.recordColumns.widen(pattern);
  }

  private addToGroup(
    table: Map<unknown, Group>,
    others: Row[],
    arm: number,
    pattern: Pattern,
    first: Cell,
  ): Cell | null {
    const { offset } = first;
    let cells = first.next;
    let arity = 0;
    if (pattern.kind !== "list") {
      const parts = partsOf(pattern);
      arity = parts.length;
      for (let index = arity - 1; index >= 0; index--) cells = cell(parts[index], 0, cells);
    } else if (offset < pattern.items.length) {
      arity = 2;
      cells = cell(pattern.items[offset], 0, cell(pattern, offset + 1, cells));
    }
    this.budget -= arity;
    const key = keyOf(pattern, offset);
    let group = table.get(key);
    if (group === undefined) {
      group = { pattern, arity, rows: [], merged: 0 };
      table.set(key, group);
    }
    if (group.merged < others.length) this.merge(group, others);
    group.rows.push({ arm, cells });
    return cells;
  }

  private merge(group: Group, others: Row[]): void {
    for (; group.merged < others.length && this.budget >= 0; group.merged++) {
      let { arm, cells } = others[group.merged];
      for (let count = 0; count < group.arity; count++) cells = cell(null, 0, cells);
      group.rows.push({ arm, cells });
      this.budget -= group.arity + 1;
    }
  }
}

function startsWithAny(pattern: Pattern, prefixes: Map<number, Set<string>>): boolean {
  const text = pattern.kind === "prefix" ? pattern.prefix : pattern.kind === "literal" ? pattern.literal.value : null;
  if (typeof text !== "string") return false;
  for (const [length, set] of prefixes) if (set.has(text.slice(0, length))) return true;
  return false;
}

function choicesOf(trail: Trail | null): Choice[] {
  const choices: Choice[] = [];
  for (let step = trail; step !== null; step = step.previous) choices.push(step.choice);
  return choices.reverse();
}
