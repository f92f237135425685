// Refs that live in registers. The builder carries each one's value along every path. A handler is entered
// from anywhere in its `try`, so there each write also goes to a stack slot. The refs of a block that are too many
// to carry one by one (`crowding.ts`) are the entries of a map, which is carried as one ref.
import type { Expression, ExpressionOf, Local } from "../../../infer/typed-tree.ts";
import { EscapeAnalysis } from "../../analysis/escape.ts";
import type { Builder } from "../../ir/builder.ts";
import { type Constant, integer, map, UNIT } from "../../ir/constant.ts";
import { InstructionOp, type Operand, type Variable } from "../../ir/ir.ts";
import { MAP } from "../../ir/shape.ts";
import type { Context } from "../context.ts";

export interface RegisterRef {
  /** Among the builder's refs. */
  readonly index: number;
  /** Set inside a `try` of the function that `builder` is building. */
  saved: { readonly builder: Builder; readonly slot: Variable } | null;
}

export interface CrowdedRef {
  readonly holder: RegisterRef;
  readonly key: Constant;
}

export type LocalRef = RegisterRef | CrowdedRef;

const NO_REFS: readonly RegisterRef[] = [];

export class RegisterRefs {
  private readonly cx: Context;
  /** Covers the scopes of the refs met so far. Code without refs is never analysed. */
  private analysis: EscapeAnalysis | null = null;
  private readonly refs = new Map<Local, LocalRef>();
  /** By block: the map of its crowded refs, and the first of them. */
  private readonly holders = new Map<Expression, { readonly holder: RegisterRef; readonly first: Local }>();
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
      analysis.crowding.finish();
      this.analysis = analysis;
    }
    return this.analysis.refs.has(local);
  }

  declare(local: Local, value: Operand, block: Expression): void {
    if (!this.analysis?.crowding.crowded.has(local)) {
      this.refs.set(local, this.newRef(value));
      return;
    }
    let known = this.holders.get(block);
    // A block in a guard can be lowered more than once.
    if (known === undefined || known.first === local) {
      known = { holder: this.newRef(map([])), first: local };
      this.holders.set(block, known);
    }
    const ref = { holder: known.holder, key: integer(local.id - known.first.id) };
    this.refs.set(local, ref);
    this.write(ref, value);
  }

  private newRef(value: Operand): RegisterRef {
    const ref = { index: this.count++, saved: null };
    this.cx.out.setRef(ref.index, value);
    return ref;
  }

  /** At the end of a top-level definition. */
  forget(): void {
    if (this.analysis === null) return;
    this.analysis = null;
    this.refs.clear();
    this.holders.clear();
    this.count = 0;
  }

  named(e: Expression): LocalRef | undefined {
    return e.kind === "local" ? this.refs.get(e.local) : undefined;
  }

  read(ref: LocalRef): Operand {
    if ("holder" in ref) return this.cx.bif("map_get", [ref.key, this.read(ref.holder)], 0);
    return this.cx.out.refs.get(ref.index) ?? UNIT;
  }

  write(ref: LocalRef, value: Operand): void {
    const { out } = this.cx;
    if ("holder" in ref) {
      const entries = this.read(ref.holder);
      this.cx.check(entries, MAP, 0);
      this.write(ref.holder, out.emit(InstructionOp.MapPut, [entries, ref.key, value], null, 0));
      return;
    }
    out.setRef(ref.index, value);
    if (ref.saved?.builder === out) out.emit(InstructionOp.Store, [ref.saved.slot, value], null, 0);
  }

  /** The refs from outside a loop or a `try` that it writes. */
  writtenIn(node: Expression): readonly RegisterRef[] {
    const locals = this.analysis?.written.get(node);
    if (locals === undefined) return NO_REFS;
    const refs = new Set<RegisterRef>();
    for (const local of locals) {
      const ref = this.refs.get(local);
      if (ref !== undefined) refs.add("holder" in ref ? ref.holder : ref);
    }
    return [...refs];
  }

  /** Whether a handler of the function at hand will want its value. */
  isSaved = (ref: RegisterRef): boolean => ref.saved?.builder === this.cx.out;

  /** Comes before a `try`. What it returns comes first in the handler, once the body has been lowered. */
  save(refs: readonly RegisterRef[]): () => void {
    const { out } = this.cx;
    const before = refs.map((ref) => ref.saved);
    const slots = refs.map((ref) => {
      if (ref.saved?.builder !== out)
        ref.saved = { builder: out, slot: out.emit(InstructionOp.NewSlot, [this.read(ref)], null, 0) };
      return ref.saved.slot;
    });
    return (): void => {
      refs.forEach((ref, i) => {
        ref.saved = before[i];
        out.setRef(ref.index, out.emit(InstructionOp.Load, [slots[i]], null, 0));
      });
    };
  }
}
