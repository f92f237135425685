// An occurrence, in Maranget's sense: a part of the value being matched. It is loaded when a test or a binding first
// needs it on a path.
import type { Operand } from "../../ir/ir.ts";

export const enum Part {
  /** Given by whoever makes the occurrence. */
  Given,
  /** A tuple that is matched as it is written, and is built only if a name takes it whole. */
  Unbuilt,
  Element,
  Head,
  Tail,
  /** The match context of its parent, a bitstring. */
  Context,
  /** A position in its parent, a context. */
  Position,
  /** The bits from its parent, a position, to the end. */
  Rest,
}

const NEAR_ELEMENTS = 16;

export class Occurrence {
  readonly part: Part;
  readonly parent: Occurrence | null;
  readonly index: number;
  /** Set if it is the same on every path. */
  value: Operand | null = null;
  /** Whether any path has loaded it. */
  wasLoaded = false;
  readonly children: Occurrence[] = [];
  /** By index: the children past the first few elements, which would take long to search. */
  private farElements: Map<number, Occurrence> | null = null;

  constructor(part: Part, parent: Occurrence | null, index: number) {
    this.part = part;
    this.parent = parent;
    this.index = index;
  }

  static of(value: Operand): Occurrence {
    const occurrence = new Occurrence(Part.Given, null, 0);
    occurrence.value = value;
    return occurrence;
  }

  static unbuilt(items: readonly Operand[]): Occurrence {
    const occurrence = new Occurrence(Part.Unbuilt, null, 0);
    for (const item of items) occurrence.children.push(Occurrence.of(item));
    return occurrence;
  }

  child(part: Part, index: number): Occurrence {
    const { children } = this;
    if (this.part === Part.Unbuilt) return children[index];
    if (part === Part.Element && index >= NEAR_ELEMENTS) {
      this.farElements ??= new Map();
      const element = this.farElements.get(index) ?? new Occurrence(part, this, index);
      this.farElements.set(index, element);
      return element;
    }
    for (let i = 0; i < children.length; i++) {
      if (children[i].index === index && children[i].part === part) return children[i];
    }
    const made = new Occurrence(part, this, index);
    children.push(made);
    return made;
  }
}

/** What one path has loaded, the latest first. */
export interface Loaded {
  readonly at: Occurrence;
  readonly value: Operand;
  readonly next: Loaded | null;
}
