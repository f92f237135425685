// The local names in scope: one table, and a log that undoes it, so that no environment is ever copied.
import type { Span } from "../../diagnostics/source.ts";
import type { Local } from "../typed-tree.ts";
import type { Type } from "../types/types.ts";

export interface Binding extends Local {
  /** Its type has generic variables, so each use needs a copy. */
  polymorphic: boolean;
}

export class Locals {
  /** How many have been made. */
  count = 0;
  /** How many are in scope, hidden ones too. `leave` returns to an earlier depth. */
  depth = 0;
  readonly stack: Binding[] = [];
  private readonly hidden: (Binding | undefined)[] = [];
  private readonly visible = new Map<string, Binding | undefined>();

  create(span: Span, name: string, type: Type): Binding {
    return { start: span.start, end: span.end, id: this.count++, name, type, polymorphic: false };
  }

  find(name: string): Binding | undefined {
    return this.visible.get(name);
  }

  enter(binding: Binding): void {
    this.stack[this.depth] = binding;
    this.hidden[this.depth++] = this.visible.get(binding.name);
    this.visible.set(binding.name, binding);
  }

  leave(depth: number): void {
    while (this.depth > depth) {
      this.depth--;
      this.visible.set(this.stack[this.depth].name, this.hidden[this.depth]);
    }
  }

  since(depth: number): Binding[] {
    return this.stack.slice(depth, this.depth);
  }
}
