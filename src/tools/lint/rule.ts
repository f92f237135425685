// What a lint rule is. The built-in rules and a project's own are written against the same types.
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import type { Definition, Expression, Pattern, TypedModule } from "../../infer/typed-tree.ts";
import type { ModuleInterface, Type } from "../../infer/types/types.ts";

export type Severity = "warning" | "error";
export type Options = Readonly<Record<string, unknown>>;

/** Replaces a span of `file.text`. */
export interface Edit extends Span {
  readonly text: string;
}

export interface Report {
  readonly span: Span;
  readonly message: string;
  readonly hint?: string;
  /** A warning by default. One set in `bran.json` wins. */
  readonly severity?: Severity;
  /** Made all together or not at all. */
  readonly fix?: readonly Edit[];
}

/** A module that has no errors. */
export interface Subject {
  readonly file: SourceFile;
  readonly syntax: SyntaxTree;
  readonly module: TypedModule;
  /** A module that this one names, or one of the library's. */
  findModule(name: string): ModuleInterface | undefined;
}

export interface RuleContext<Own extends Options = Options> extends Subject {
  readonly options: Own;
  report(report: Report): void;
  textOf(span: Span): string;
  printType(type: Type): string;
  parentOf(node: Expression | Pattern): Definition | Expression | Pattern | undefined;
}

/** A node comes before its parts. A promise is awaited before the next call. */
export interface RuleVisitor {
  definition?(node: Definition): void | Promise<void>;
  expression?(node: Expression): void | Promise<void>;
  pattern?(node: Pattern): void | Promise<void>;
  /** After the module's last node. */
  end?(): void | Promise<void>;
}

export interface Rule<Own extends Options = Options> {
  /** Lower-case words joined by `-`. */
  readonly name: string;
  readonly description: string;
  readonly tags?: readonly string[];
  /** Each option, with its default. */
  readonly options?: Own;
  /** Called once for each module. */
  create(context: RuleContext<Own>): RuleVisitor | Promise<RuleVisitor>;
}
