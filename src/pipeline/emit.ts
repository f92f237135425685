// The last passes: each linked function is assembled, verified and encoded. No earlier pass reads what they make.
import { Assembler } from "../beam-asm/assemble.ts";
import type { AssemblyFunction, FunctionSink } from "../beam-asm/instruction.ts";
import { Listing, printFunction } from "../beam-asm/listing.ts";
import { Verifier } from "../beam-asm/verify/verifier.ts";
import { BeamWriter } from "../beam-writer/write-beam.ts";
import { InstructionOp, type ModuleHeader } from "../kernel/ir/ir.ts";
import type { Linked } from "../kernel/link/link.ts";
import type { Generated, Trace } from "./generate.ts";

/** Only a function with more variables than this takes the seldom used paths for many values, so it is always verified. */
const MAX_UNVERIFIED = 120;

export interface EmitOptions {
  readonly output: "beam" | "listing";
  readonly withListing?: boolean;
  readonly verify?: boolean;
  readonly observer?: FunctionSink;
  readonly trace?: Trace;
}

export interface CodeEmitter {
  add(linked: Linked): void;
  /** `chunks` gives the texts of Bran's own chunks, by name. */
  finish(chunks: () => ReadonlyMap<string, string>): Generated;
  /** In place of `finish`, for an emitter whose `add` only queues: throws what `add` would have thrown. */
  throwPending?(): void;
  /** Is called last, whatever has happened. */
  close?(): void;
}

export class DirectEmitter implements CodeEmitter {
  private readonly header: ModuleHeader;
  private readonly options: EmitOptions;
  private readonly assembler: Assembler;
  private readonly verifier: Verifier | null;
  private readonly sink: Listing | BeamWriter;
  private readonly listing: Listing | null;

  constructor(header: ModuleHeader, options: EmitOptions) {
    this.header = header;
    this.options = options;
    this.assembler = new Assembler(header.name);
    this.verifier = options.verify ? new Verifier() : null;
    this.sink = options.output === "listing" ? new Listing(header) : new BeamWriter(header);
    this.listing = options.withListing ? new Listing(header) : null;
  }

  add(linked: Linked): void {
    const { trace, observer } = this.options;
    const assembled = this.assembler.assemble(linked.fn, linked.body);
    trace?.("assemble", () => printFunction(assembled, this.header.files));
    observer?.add(assembled);
    this.verify(assembled, linked);
    this.listing?.add(assembled);
    this.sink.add(assembled);
    trace?.("write", () => "");
  }

  finish(chunks: () => ReadonlyMap<string, string>): Generated {
    const { sink, assembler } = this;
    for (const info of [assembler.moduleInfo(0), assembler.moduleInfo(1)]) {
      this.verifier?.add(info);
      this.listing?.add(info);
      sink.add(info);
    }
    this.verifier?.finish();
    if (sink instanceof Listing) return { beam: null, listing: sink.finish(assembler.labelCount) };
    const beam = sink.finish(assembler.labelCount, chunks());
    this.options.trace?.("write", () => `${beam.length} bytes\n`);
    return { beam, listing: this.listing?.finish(assembler.labelCount) ?? null };
  }

  private verify(assembled: AssemblyFunction, linked: Linked): void {
    if (this.verifier === null && linked.fn.variableCount <= MAX_UNVERIFIED) return;
    (this.verifier ?? this.verifierForOne(linked)).add(assembled);
    this.options.trace?.("verify", () => "");
  }

  /** It sees no other function's code, so it is told what the callees expect. */
  private verifierForOne({ fn, body }: Linked): Verifier {
    const verifier = new Verifier();
    for (const { instructions } of body.blocks) {
      for (const one of instructions) {
        const callee =
          one.op === InstructionOp.Call || one.op === InstructionOp.Closure || one.op === InstructionOp.Apply
            ? one.detail
            : null;
        if (callee === null || callee === fn || callee.origin?.remote) continue;
        verifier.declare(this.assembler.entryOf(callee).entry.number, callee);
      }
    }
    return verifier;
  }
}
