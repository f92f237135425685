import type { SourceFile, Span } from "./source.ts";

/** What is said, apart from where. Each stage keeps its wording in its own `messages`. */
export interface Message {
  /** A stable kebab-case name for this kind of problem. */
  readonly code: string;
  /** One line that states the problem. */
  readonly title: string;
  /** Lines shown under the excerpt: found against expected, and why. */
  readonly details?: readonly string[];
  /** The way out. */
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
