// What the main thread and its helpers tell each other.
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { SourceFile } from "../../../diagnostics/source.ts";
import type { Compiled, Inputs } from "../toolchain.ts";
import type { EmitEnd } from "./emit-channel.ts";

/** A module that can be compiled now, by whichever thread claims it. The lowest rank is the most urgent. */
export interface Offer {
  readonly rank: number;
  readonly name: string;
}

export interface Provided {
  readonly name: string;
  readonly erlangName: string;
  readonly beam: Uint8Array;
}

export type Request =
  | { readonly kind: "begin"; readonly inputs: Inputs; readonly claims: Int32Array; readonly id: number }
  | { readonly kind: "offer"; readonly offers: readonly Offer[]; readonly provided: readonly Provided[] }
  | { readonly kind: "end" }
  | ({ readonly kind: "emit" } & EmitEnd)
  | { readonly kind: "warm"; readonly sources: readonly string[]; readonly rounds: number };

export type Message = Reply | "warm";

export interface Reply {
  /** From `begin`. It tells a late reply to a build that was cancelled from one to the next build. */
  readonly id: number;
  readonly rank: number;
  /** Null unless it is sound. */
  readonly compiled: Compiled | null;
}

/** In `claims`, which is shared memory with a place for each rank. A helper writes its id there, which is positive. */
export const UNCLAIMED = 0;
export const MAIN_THREAD = -1;

/** The offers that one thread has heard of. */
export class Offers {
  private readonly claims: Int32Array;
  private readonly claimant: number;
  /** The most urgent is last. */
  private readonly open: Offer[] = [];

  constructor(claims: Int32Array, claimant: number) {
    this.claims = claims;
    this.claimant = claimant;
  }

  add(offers: readonly Offer[]): void {
    for (const offer of offers) this.open.push(offer);
    this.open.sort((a, b) => b.rank - a.rank);
  }

  /** Undefined if other threads have them all. */
  claim(): Offer | undefined {
    for (let offer = this.open.pop(); offer !== undefined; offer = this.open.pop()) {
      if (Atomics.compareExchange(this.claims, offer.rank, UNCLAIMED, this.claimant) === UNCLAIMED) return offer;
    }
    return undefined;
  }
}

/** Null after an error or a fault, which the module then meets again in its turn. */
export function ifSound(compile: () => Compiled): Compiled | null {
  try {
    const compiled = compile();
    return compiled.isSound ? compiled : null;
  } catch {
    return null;
  }
}

/** A message between threads keeps the fields of a `SourceFile`, but not its class. */
export function revived(compiled: Compiled): Compiled {
  const files = new Map<SourceFile, SourceFile>();
  const placed = <Place extends Pick<Diagnostic, "file">>(place: Place): Place => {
    const file = files.get(place.file) ?? new SourceFile(place.file.path, place.file.text);
    files.set(place.file, file);
    return { ...place, file };
  };
  const diagnostics = compiled.diagnostics.map((each) =>
    each.related === undefined ? placed(each) : { ...placed(each), related: each.related.map(placed) },
  );
  return { ...compiled, diagnostics };
}
