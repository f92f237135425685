// Refs that live in registers. The builder carries each one's value along every path. A handler is entered
// from anywhere in its `try`, so there each write also goes to a stack slot.
import type { Expression, ExpressionOf, Local } from "../../infer/typed-tree.ts";
import type { Builder } from "../builder.ts";
import { UNIT } from "../constant.ts";
import { Do, type Operand, type Variable } from "../ir.ts";
import type { Context } from "./context.ts";
import { EscapeAnalysis } from "./escape.ts";

export interface RegisterRef {
  /** Among the builder's refs. */
  readonly index: number;
  /** Set inside a `try` of the function that `builder` is building. */
  saved: { readonly builder: Builder; readonly slot: Variable } | null;
}

const NO_REFS: readonly RegisterRef[] = [];

export class RegisterRefs {
  private readonly cx: Context;
  /** Covers the scopes of the refs met so far. Code without refs is never analysed. */
  private analysis: EscapeAnalysis | null = null;
  private readonly refs = new Map<Local, RegisterRef>();
  private count = 0;

  constructor(cx: Context) {
    this.cx = cx;
  }

  /** Whether the ref that statement `at` of a block declares stays in registers. */
  staysInRegisters(local: Local, { statements, result }: ExpressionOf<"block">, at: number): boolean {
    if (this.analysis === null || !this.analysis.covers(local)) {
      const analysis = this.analysis ?? new EscapeAnalysis();
      for (let i = at; i < statements.length; i++) analysis.statement(statements[i]);
      analysis.expression(result);
      this.analysis = analysis;
    }
    return this.analysis.refs.has(local);
  }

  declare(local: Local, value: Operand): void {
    const ref = { index: this.count++, saved: null };
    this.refs.set(local, ref);
    this.cx.out.setRef(ref.index, value);
  }

  /** At the end of a top-level definition. */
  forget(): void {
    if (this.analysis === null) return;
    this.analysis = null;
    this.refs.clear();
    this.count = 0;
  }

  named(e: Expression): RegisterRef | undefined {
    return e.kind === "local" ? this.refs.get(e.local) : undefined;
  }

  read({ index }: RegisterRef): Operand {
    return this.cx.out.refs[index] ?? UNIT;
  }

  write(ref: RegisterRef, value: Operand): void {
    const { out } = this.cx;
    out.setRef(ref.index, value);
    if (ref.saved?.builder === out) out.emit(Do.Store, [ref.saved.slot, value], null, 0);
  }

  /** The refs from outside a loop or a `try` that it writes. */
  writtenIn(node: Expression): readonly RegisterRef[] {
    const locals = this.analysis?.written.get(node);
    return locals === undefined ? NO_REFS : [...locals].flatMap((local) => this.refs.get(local) ?? []);
  }

  /** Whether a handler of the function at hand will want its value. */
  isSaved = (ref: RegisterRef): boolean => ref.saved?.builder === this.cx.out;

  /** Comes before a `try`. What it returns comes first in the handler, once the body has been lowered. */
  save(refs: readonly RegisterRef[]): () => void {
    const { out } = this.cx;
    const before = refs.map((ref) => ref.saved);
    const slots = refs.map((ref) => {
      if (ref.saved?.builder !== out)
        ref.saved = { builder: out, slot: out.emit(Do.NewSlot, [this.read(ref)], null, 0) };
      return ref.saved.slot;
    });
    return (): void => {
      refs.forEach((ref, i) => {
        ref.saved = before[i];
        out.setRef(ref.index, out.emit(Do.Load, [slots[i]], null, 0));
      });
    };
  }
}
