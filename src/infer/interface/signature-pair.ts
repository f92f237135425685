// A `.bri` and its implementation, each checked on its own, and how a disagreement between them is reported.
import { errorAt, type Message } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Context } from "../context.ts";
import * as messages from "../messages/signatures.ts";
import { suggest } from "../scope/names.ts";
import { Places } from "../scope/places.ts";

export const FILE_START: Span = { start: 0, end: 0 };

export class SignaturePair {
  readonly promised: Context;
  readonly actual: Context;
  readonly wording: messages.Wording;
  private readonly places = new Map<Context, Places>();

  constructor(promised: Context, actual: Context) {
    this.promised = promised;
    this.actual = actual;
    this.wording = { bri: promised.file.baseName, br: actual.file.baseName, printer: () => actual.printer() };
  }

  get promisedPlaces(): Places {
    return this.placesOf(this.promised);
  }

  get actualPlaces(): Places {
    return this.placesOf(this.actual);
  }

  /** At the implementation, with the interface beside it. */
  report(actualPlace: Span | undefined, promisedPlace: Span | undefined, message: Message): void {
    const { actual, promised } = this;
    const { start, end } = promisedPlace ?? FILE_START;
    const related = [{ file: promised.file, start, end, note: "the interface declares it here" }];
    actual.faults++;
    actual.diagnostics.push({ ...errorAt(actual.file, actualPlace ?? FILE_START, message), related });
  }

  reportMissing(kind: messages.Promised, name: string, place: Span | undefined): void {
    const { actual, promised } = this;
    if (actual.whole.mayHave?.(name)) return;
    const listed = new Set(promised.whole.names(kind));
    const near = suggest(promised, name, () => actual.whole.names(kind).filter((other) => !listed.has(other)));
    promised.error(place ?? FILE_START, messages.notImplemented(kind, name, near, this.wording));
  }

  private placesOf(context: Context): Places {
    const places = this.places.get(context) ?? new Places(context.input.tree);
    this.places.set(context, places);
    return places;
  }
}
