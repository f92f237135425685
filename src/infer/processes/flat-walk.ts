// A walk that uses no stack. A warning must not refuse a definition that is only just shallow enough to check.
import type { Expression, Pattern } from "../typed-tree.ts";
import type { Visitor } from "../walk.ts";

/** A visitor hands parts to this instead of to itself, and gets them back from `run`. */
export class FlatWalk implements Visitor {
  private readonly expressions: Expression[] = [];
  private readonly patterns: Pattern[] = [];

  expression(node: Expression): void {
    this.expressions.push(node);
  }

  pattern(node: Pattern): void {
    this.patterns.push(node);
  }

  /** Outer nodes come before the nodes inside them. */
  run(visitor: Visitor): void {
    const { expressions, patterns } = this;
    while (expressions.length > 0 || patterns.length > 0) {
      for (const node of expressions.splice(0)) visitor.expression(node);
      for (const node of patterns.splice(0)) visitor.pattern(node);
    }
  }
}
