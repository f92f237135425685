// Watches a check, and keeps each name with what it means.
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import type { Name } from "../../front/syntax.ts";
import type { Context } from "../../infer/context.ts";
import type { Meaning, Observer } from "../../infer/observer.ts";
import { type Binding, Locals } from "../../infer/scope/locals.ts";
import type { Type } from "../../infer/types/types.ts";

/** The span is the name's own, without any module before it. */
export interface Occurrence extends Span {
  readonly file: SourceFile;
  readonly meaning: Meaning;
  readonly defines: boolean;
  /** A value's type at this use. */
  readonly type: Type | undefined;
}

export class Recorder implements Observer {
  readonly occurrences: Occurrence[] = [];
  readonly modules: (Name & { readonly file: SourceFile })[] = [];
  missing: Observer["missing"] = (): void => {};

  locals(context: Context): Locals {
    return new WatchedLocals((local) => this.define(context, local, local));
  }

  define({ file }: Context, place: Span, meaning: Meaning): void {
    // A top-level `var` binds a local first, which then becomes the global.
    const index =
      "linkage" in meaning && "id" in place
        ? this.occurrences.findLastIndex((each) => each.defines && each.meaning === place)
        : -1;
    if (index >= 0) this.occurrences.splice(index, 1);
    this.add(file, place, meaning, true, undefined);
  }

  use({ file }: Context, place: Span, meaning: Meaning, type?: Type): void {
    this.add(file, place, meaning, false, type);
  }

  module({ file }: Context, name: Name): void {
    this.modules.push({ ...name, file });
  }

  private add(file: SourceFile, { end }: Span, meaning: Meaning, defines: boolean, type: Type | undefined): void {
    const start = end - meaning.name.length;
    // The checker also makes locals that the text does not have.
    if (start < end && file.text.startsWith(meaning.name, start))
      this.occurrences.push({ start, end, file, meaning, defines, type });
  }
}

class WatchedLocals extends Locals {
  private readonly onCreate: (local: Binding) => void;

  constructor(onCreate: (local: Binding) => void) {
    super();
    this.onCreate = onCreate;
  }

  override create(span: Span, name: string, type: Type): Binding {
    const local = super.create(span, name, type);
    if (span.end - span.start === name.length) this.onCreate(local);
    return local;
  }
}
