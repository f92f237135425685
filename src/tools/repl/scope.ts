// What the inputs so far have defined. Each input is checked as a module of its own that has the earlier ones open.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Item, SyntaxTree } from "../../front/syntax.ts";
import { checkTopLevel } from "../../infer/check.ts";
import { Context } from "../../infer/context.ts";
import { Attributes } from "../../infer/declarations/attributes.ts";
import { Declared } from "../../infer/scope/declared.ts";
import type { Definition } from "../../infer/typed-tree.ts";
import type { Constructor, ModuleInterface, Type, TypeDeclaration } from "../../infer/types/types.ts";
import { hasWeakVariable } from "../../infer/types/weak.ts";
import { checkerInput, preludeOf } from "../../pipeline/checker-input.ts";
import type { Library } from "../../pipeline/library.ts";
import type { Reached } from "./modules.ts";
import { RESULT } from "./phrase.ts";
import { rememberTypes } from "./weak-types.ts";

/** The Bran name of every input's module. */
export const SHELL = "Shell";

export type Entry = Definition | TypeDeclaration | Constructor;

export interface Checked {
  readonly context: Context;
  readonly diagnostics: Diagnostic[];
  readonly isSound: boolean;
  readonly definitions: Definition[];
  /** All that it defines, in order. */
  readonly entries: Entry[];
  /** Takes back what it decided about earlier weak types. */
  readonly undo: () => void;
}

export class Scope {
  /** The latest first. */
  opened: readonly ModuleInterface[];
  /** The types and exceptions of all inputs. Adding a type marks the one that it hides. */
  readonly declared = new Declared(SHELL, "");
  private readonly library: Library;
  private readonly exceptionNames = new Set<string>();
  private weakTypes: Type[] = [];
  private count = 0;

  constructor(library: Library) {
    this.library = library;
    this.opened = [preludeOf(library)];
  }

  check(tree: SyntaxTree, { findModule, explainMissing }: Reached): Checked {
    const input = checkerInput({ tree, library: this.library, findModule, explainMissing });
    const context = new Context({ ...input, name: SHELL, erlangName: `bran_shell_${++this.count}` }, "implementation");
    context.opened = this.opened;
    const undo = rememberTypes(this.weakTypes);
    const attributes = new Attributes(context);
    const definitions: Definition[] = [];
    const entries: Entry[] = [];
    for (const item of tree.items) {
      const [defined, declared] = [definitions.length, context.whole.declarations().length];
      checkTopLevel(context, this.withOwnTag(item), definitions, attributes);
      entries.push(...context.whole.declarations().slice(declared), ...definitions.slice(defined));
    }
    for (const { values } of [context.whole, context.declared]) values.delete(RESULT);
    const diagnostics = context.diagnostics.sort((left, right) => left.start - right.start);
    return { context, diagnostics, isSound: context.errorCount === 0, definitions, entries, undo };
  }

  /** For an input that is about to run. Even if it fails, its exceptions may be left in a cell or a message. */
  reserve({ context }: Checked): void {
    for (const name of context.whole.names("exception")) this.exceptionNames.add(name);
  }

  /** For an input that has run to its end. */
  commit({ context: { declared, opened, whole } }: Checked): void {
    this.opened = declared.isEmpty ? opened : [declared, ...opened];
    this.weakTypes = [...this.weakTypes, ...Array.from(whole.values.values(), ({ type }) => type)].filter(
      hasWeakVariable,
    );
    for (const each of whole.declarations()) {
      if ("tag" in each) this.declared.addException(each);
      else this.declared.addType(each);
    }
  }

  /** An exception that is defined again may have another payload, so the old one's handlers must not take it. */
  private withOwnTag(item: Item): Item {
    if (item.kind !== "exception") return item;
    const { name, tag } = item.definition;
    if (tag !== null || !this.exceptionNames.has(name.text)) return item;
    return {
      ...item,
      definition: { ...item.definition, tag: { ...name, text: `${SHELL}${this.count}.${name.text}` } },
    };
  }
}
