// What a tool may watch of a check: each name as it is defined or resolved, even in a definition that has errors.
import type { Span } from "../diagnostics/source.ts";
import type { Name, Path } from "../front/syntax.ts";
import type { Context } from "./context.ts";
import type { NameKind } from "./messages/names.ts";
import type { Locals } from "./scope/locals.ts";
import type { Local } from "./typed-tree.ts";
import type { Constructor, Field, Global, ModuleInterface, Type, TypeDeclaration } from "./types/types.ts";

export type Meaning = Local | Global | TypeDeclaration | Constructor | Field;

export interface Observer {
  /** The table of locals to use, through which it sees them made. */
  locals(context: Context): Locals;
  define(context: Context, place: Span, meaning: Meaning): void;
  /** `place` ends with the name. `type` is a value's type at this use. */
  use(context: Context, place: Span, meaning: Meaning, type?: Type): void;
  module(context: Context, name: Name): void;
  /** A name that was not found, with where it was looked for. */
  missing(context: Context, path: Path, kind: NameKind, module: ModuleInterface | null, owner?: TypeDeclaration): void;
}
