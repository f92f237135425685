// Escape analysis for refs, on the typed tree. A ref that its own function only reads and writes needs no cell, and can
// live in registers.
import type { Expression, ExpressionOf, Local, Pattern, Statement } from "../../infer/typed-tree.ts";
import { type Visitor, visitArms, visitParts, visitPatternParts, visitStatement } from "../../infer/walk.ts";
import { Crowding, pathCount } from "./crowding.ts";
import { matchesInPlace } from "./receive-guards.ts";

export function primitiveCalled(e: Expression): string | null {
  if (e.kind !== "apply" || e.callee.kind !== "global" || e.args.length !== 1) return null;
  const { linkage } = e.callee.global;
  return linkage.kind === "primitive" ? linkage.name : null;
}

/** Whether `var PATTERN = VALUE` gives a new ref a name, alone or as an item of a tuple. */
export function declaresRef(pattern: Pattern, value: Expression): boolean {
  if (pattern.kind === "bind") return primitiveCalled(value) === "ref";
  return (
    pattern.kind === "tuple" &&
    value.kind === "tuple" &&
    pattern.items.some((item, i) => declaresRef(item, value.items[i]))
  );
}

/** The same binding, with such tuples taken apart. */
export function splitBinding(pattern: Pattern, value: Expression): [Pattern, Expression][] {
  if (pattern.kind !== "tuple" || value.kind !== "tuple") return [[pattern, value]];
  return pattern.items.flatMap((item, i) => splitBinding(item, value.items[i]));
}

export class EscapeAnalysis implements Visitor {
  /** The refs that do not escape, each with how many functions, and loops and `try` bodies, stand around it. */
  readonly refs = new Map<Local, { readonly functions: number; readonly regions: number }>();
  /** For each loop and `try`, the refs from outside it that it writes. Some may turn out to escape. */
  readonly written = new Map<Expression, Set<Local>>();
  readonly crowding: Crowding = new Crowding();
  private readonly regions: Set<Local>[] = [];
  private readonly seen = new Set<Local>();
  private functions = 0;
  /** A segment's size may run in a `try` that saves no ref, so a ref that is written inside a pattern escapes. */
  private patterns = 0;

  statement(statement: Statement): void {
    visitStatement(statement, this);
    if (statement.kind !== "var") return;
    for (const [pattern, value] of splitBinding(statement.pattern, statement.value)) {
      if (pattern.kind !== "bind" || !declaresRef(pattern, value)) continue;
      this.seen.add(pattern.local);
      this.crowding.declare(pattern.local);
      this.refs.set(pattern.local, { functions: this.functions, regions: this.regions.length });
    }
  }

  covers(local: Local): boolean {
    return this.seen.has(local);
  }

  pattern(node: Pattern): void {
    this.patterns++;
    visitPatternParts(node, this);
    this.patterns--;
  }

  expression(e: Expression): void {
    const paths = pathCount(e);
    this.crowding.countNode();
    if (paths > 0) this.crowding.enter(paths);
    this.parts(e);
    if (paths > 0) this.crowding.leave(e);
  }

  private parts(e: Expression): void {
    switch (e.kind) {
      case "local":
        this.refs.delete(e.local);
        return;
      case "block":
        for (const statement of e.statements) this.statement(statement);
        this.expression(e.result);
        return;
      case "function":
        this.inFunction(() => visitParts(e, this));
        return;
      case "prefix":
        if (e.operator !== "!") break;
        this.access(e.operand, false);
        return;
      case "chain": {
        if (e.links[0].operator !== ":=") break;
        let target = e.first;
        for (const { operand } of e.links) {
          this.access(target, true);
          target = operand;
        }
        this.expression(target);
        return;
      }
      case "apply": {
        const name = primitiveCalled(e);
        if (name !== "incr" && name !== "decr") break;
        this.access(e.args[0] as Expression, true);
        return;
      }
      case "for":
        this.expression(e.from);
        this.expression(e.to);
        this.inRegion(e, [e.body]);
        return;
      case "while":
        this.inRegion(e, [e.condition, e.body]);
        return;
      case "try":
        this.inRegion(e, [e.body]);
        if (e.success !== null) this.expression(e.success.body);
        visitArms(e.arms, this);
        return;
      case "receive":
        this.guards(e);
        break;
    }
    visitParts(e, this);
  }

  private access(target: Expression, writes: boolean): void {
    const declared = target.kind === "local" ? this.refs.get(target.local) : undefined;
    if (target.kind !== "local" || declared?.functions !== this.functions || (writes && this.patterns > 0)) {
      this.expression(target);
      return;
    }
    this.crowding.use(target.local, writes);
    if (!writes) return;
    // A region that has it already has passed it on to those around it.
    for (let i = this.regions.length - 1; i >= declared.regions && !this.regions[i].has(target.local); i--) {
      this.regions[i].add(target.local);
    }
  }

  private inFunction(visit: () => void): void {
    this.functions++;
    visit();
    this.functions--;
  }

  private inRegion(node: Expression, parts: readonly Expression[]): void {
    const written = new Set<Local>();
    this.written.set(node, written);
    this.regions.push(written);
    for (const part of parts) this.expression(part);
    this.regions.pop();
  }

  /** Patterns and guards that cannot run inside the VM's own loop become a function. */
  private guards(e: ExpressionOf<"receive">): void {
    if (e.arms.every(matchesInPlace)) return;
    this.inFunction(() => {
      for (const { pattern, guard } of e.arms) {
        this.pattern(pattern);
        if (guard !== null) this.expression(guard);
      }
    });
  }
}
