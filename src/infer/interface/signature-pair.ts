// A `.bri` and its implementation, each checked on its own, and how a disagreement between them is reported.
import { errorAt, type Message } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Context } from "../context.ts";
import * as messages from "../messages/signatures.ts";
import { suggest } from "../scope/look-up.ts";
import { Places } from "../scope/places.ts";

export const FILE_START: Span = { start: 0, end: 0 };

export class SignaturePair {
  readonly signature: Context;
  readonly actual: Context;
  readonly wording: messages.Wording;
  private readonly places = new Map<Context, Places>();

  constructor(signature: Context, actual: Context) {
    this.signature = signature;
    this.actual = actual;
    this.wording = { bri: signature.file.baseName, br: actual.file.baseName, printer: () => actual.printer() };
  }

  get signaturePlaces(): Places {
    return this.placesOf(this.signature);
  }

  get actualPlaces(): Places {
    return this.placesOf(this.actual);
  }

  /** At the implementation, with the interface beside it. */
  report(actualPlace: Span | undefined, signaturePlace: Span | undefined, message: Message): void {
    const { actual, signature } = this;
    const { start, end } = signaturePlace ?? FILE_START;
    const related = [{ file: signature.file, start, end, note: "the interface declares it here" }];
    actual.errorCount++;
    actual.diagnostics.push({ ...errorAt(actual.file, actualPlace ?? FILE_START, message), related });
  }

  reportMissing(kind: messages.DeclaredKind, name: string, place: Span | undefined): void {
    const { actual, signature } = this;
    if (actual.whole.mayHave?.(name)) return;
    const listed = new Set(signature.whole.names(kind));
    const near = suggest(signature, name, () => actual.whole.names(kind).filter((other) => !listed.has(other)));
    signature.error(place ?? FILE_START, messages.notImplemented(kind, name, near, this.wording));
  }

  private placesOf(context: Context): Places {
    const places = this.places.get(context) ?? new Places(context.input.tree);
    this.places.set(context, places);
    return places;
  }
}
