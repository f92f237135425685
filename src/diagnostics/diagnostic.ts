// An error or a warning as data. Every stage reports these, and render.ts and formats.ts turn them into text.
import type { SourceFile, Span } from "./source.ts";

/** A diagnostic's wording, without its place. Each stage keeps these in its own `messages`, apart from its passes. */
export interface Message {
  /** A stable kebab-case name for this kind of problem. Each has an entry in docs/errors.md. */
  readonly code: string;
  /** One line that states the problem. */
  readonly title: string;
  /** Lines shown under the source excerpt, such as the type that was found and the one that was expected. */
  readonly details?: readonly string[];
  /** How to fix the problem. */
  readonly hint?: string;
}

/** A second place that explains the first, such as an earlier branch or an annotation. */
export interface RelatedPlace extends Span {
  readonly file: SourceFile;
  readonly note: string;
}

export interface Diagnostic extends Message, Span {
  readonly severity: "error" | "warning";
  readonly file: SourceFile;
  readonly related?: readonly RelatedPlace[];
}

export function errorAt(file: SourceFile, span: Span, message: Message): Diagnostic {
  return { ...message, severity: "error", file, start: span.start, end: span.end };
}

export function warningAt(file: SourceFile, span: Span, message: Message): Diagnostic {
  return { ...message, severity: "warning", file, start: span.start, end: span.end };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}
