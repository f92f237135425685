// Sets up the last passes, which turn linked functions into a .beam file or a listing. No earlier pass reads what they
// make, so they can also run on another thread: see threaded-emitter.ts.
import { Assembler } from "../../beam-asm/assemble.ts";
import type { FunctionSink } from "../../beam-asm/instruction.ts";
import { Listing } from "../../beam-asm/listing.ts";
import { BeamWriter } from "../../beam-writer/write-beam.ts";
import type { ModuleHeader } from "../../kernel/ir/ir.ts";
import type { Linked } from "../../kernel/link/link.ts";
import type { PassListener } from "../pass-results.ts";
import { assembleAndWrite } from "../pipeline.ts";
import { Verification } from "./verification.ts";

export interface EmitOptions {
  readonly output: "beam" | "listing";
  /** With the output `beam`, gives the listing of the same code too. */
  readonly withListing?: boolean;
  /** True checks all the instructions, and throws if they could harm the VM. */
  readonly verify?: boolean;
  readonly onPass?: PassListener;
}

export interface Generated {
  readonly beam: Uint8Array | null;
  readonly listing: string | null;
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

export interface BeamPasses {
  readonly header: ModuleHeader;
  readonly assembler: Assembler;
  readonly verifier: Verification;
  readonly outputs: readonly FunctionSink[];
}

export class DirectEmitter implements CodeEmitter {
  private readonly passes: BeamPasses;
  private readonly writer: BeamWriter | null;
  private readonly listing: Listing | null;
  private readonly onPass: PassListener | undefined;

  constructor(header: ModuleHeader, { output, withListing, verify = false, onPass }: EmitOptions) {
    const assembler = new Assembler(header.name);
    this.writer = output === "beam" ? new BeamWriter(header) : null;
    this.listing = output === "listing" || withListing ? new Listing(header) : null;
    const outputs = [this.listing, this.writer].filter((each) => each !== null);
    this.passes = { header, assembler, verifier: new Verification(assembler, verify), outputs };
    this.onPass = onPass;
  }

  add(linked: Linked): void {
    assembleAndWrite(linked, this.passes, this.onPass);
  }

  finish(chunks: () => ReadonlyMap<string, string>): Generated {
    const { assembler, verifier, outputs } = this.passes;
    const moduleInfo = [assembler.moduleInfo(0), assembler.moduleInfo(1)];
    verifier.finish(moduleInfo);
    for (const output of outputs) for (const assembled of moduleInfo) output.add(assembled);
    const beam = this.writer?.finish(assembler.labelCount, chunks()) ?? null;
    this.onPass?.({ pass: "write", beam });
    return { beam, listing: this.listing?.finish(assembler.labelCount) ?? null };
  }
}
