// Restates a bit pattern in forms that the coverage search knows. A bitstring is seen as one of eight
// constructors, by its length modulo 8, which holds that many first bits, then a list of bytes, each a tuple of
// bools. A binary has only the first constructor. A last column names a test if the pattern asks more than is
// restated, so that it is taken to cover only patterns that ask the same.

import type { Pattern, PatternOf } from "../typed-tree.ts";
import { bitstringType, boolType, errorType } from "../types/builtins.ts";
import { declarationOf } from "../types/expand.ts";
import type { Constructor, TypeDeclaration } from "../types/types.ts";
import { declareType } from "../types/types.ts";
import { visitPatternParts } from "../walk.ts";
import { matchesAll, type Reading, readingsOf } from "./bit-readings.ts";
import type { Choice, Head } from "./coverage.ts";
import { ASCII } from "./segment-forms.ts";

/** Of pairs of patterns in one match, which keeps a long match's time in step with its size. */
const MAX_COMPARISONS = 5000;

/** The fields of a pattern that is not in the source. */
export const NOWHERE = { start: 0, end: 0, type: errorType };
export const ANYTHING: Pattern = { kind: "wildcard", ...NOWHERE };

const formsByCount: (readonly Constructor[])[] = [];
const VIEW = "<<>>";

function formsOf(count: 1 | 8): readonly Constructor[] {
  if (formsByCount[count] === undefined) {
    const owner = declareType(VIEW, "", 0);
    formsByCount[count] = Array.from({ length: count }, () => ({ name: VIEW, tag: "", payload: [], owner }));
    owner.body = { kind: "variant", constructors: formsByCount[count] };
  }
  return formsByCount[count];
}

export function isBitsEncoding(declaration: TypeDeclaration): boolean {
  return declaration.name === VIEW;
}

/** A test that overlaps none but that of the same pattern. */
export function unknownTest({ start }: Pattern): Pattern {
  return { kind: "literal", ...NOWHERE, literal: { kind: "int", value: start } };
}

function bitPattern(bit: string): Pattern {
  return bit === "."
    ? ANYTHING
    : { kind: "literal", start: 0, end: 0, type: boolType, literal: { kind: "bool", value: bit === "1" } };
}

/** Restates the bit patterns of one match. */
export class BitPatterns {
  private readonly arms: readonly Pattern[];
  private all: PatternOf<"bits">[] | null = null;
  private readonly readings = new Map<Pattern, Reading[]>();
  private comparisons = 0;

  constructor(arms: readonly Pattern[]) {
    this.arms = arms;
  }

  restate(pattern: PatternOf<"bits">): Pattern {
    const own = this.readingsOf(pattern);
    const hidden = own.some(({ test }) => test !== null) ? this.hiddenBy(pattern) : [];
    const forms = formsOf(declarationOf(pattern.type) === bitstringType.declaration ? 8 : 1);
    const alternatives = [...own, ...hidden].flatMap(withShortTextApart).flatMap((one) => restateReading(one, forms));
    return { kind: "or", ...NOWHERE, alternatives };
  }

  private readingsOf(pattern: PatternOf<"bits">): Reading[] {
    const readings = this.readings.get(pattern) ?? readingsOf(pattern);
    this.readings.set(pattern, readings);
    return readings;
  }

  /** The search cannot see what passes a test, so a pattern that has one is also given the later readings it matches. */
  private hiddenBy(pattern: PatternOf<"bits">): Reading[] {
    this.all ??= bitPatternsIn(this.arms);
    const hidden: Reading[] = [];
    for (const other of pattern.type === errorType ? [] : this.all) {
      if (++this.comparisons > MAX_COMPARISONS) break;
      if (other.start > pattern.start) hidden.push(...this.readingsOf(other).filter((one) => matchesAll(pattern, one)));
    }
    return hidden;
  }
}

function bitPatternsIn(patterns: readonly Pattern[]): PatternOf<"bits">[] {
  const found: PatternOf<"bits">[] = [];
  const pending = patterns.slice();
  const visitor = { expression(): void {}, pattern: (part: Pattern): void => void pending.push(part) };
  for (let pattern = pending.pop(); pattern !== undefined; pattern = pending.pop()) {
    if (pattern.kind === "bits") found.push(pattern);
    else visitPatternParts(pattern, visitor);
  }
  return found;
}

/** No bytes, or one ASCII byte, are surely text, and must not be shown as a missing case. */
function withShortTextApart(reading: Reading): Reading[] {
  if (!reading.asksOnlyText) return [reading];
  const exactly = (bits: string): Reading => ({ ...reading, bits, lengths: null, test: null });
  return [exactly(reading.bits), exactly(reading.bits + ASCII), { ...reading, bits: reading.bits + ".".repeat(16) }];
}

function restateReading({ bits, lengths, test }: Reading, forms: readonly Constructor[]): Pattern[] {
  const { step, offset } = lengths ?? { step: 8, offset: bits.length % 8 };
  const passes: Pattern =
    test === null ? ANYTHING : { kind: "literal", ...NOWHERE, literal: { kind: "string", value: test } };
  return forms.flatMap((variant, odd): Pattern[] => {
    if (odd % step !== offset) return [];
    const cells = Array.from(bits, bitPattern);
    while (cells.length % 8 !== odd) cells.push(ANYTHING);
    const items: Pattern[] = [];
    for (let at = odd; at < cells.length; at += 8) {
      const byte = cells.slice(at, at + 8);
      items.push(byte.every((bit) => bit === ANYTHING) ? ANYTHING : { kind: "tuple", ...NOWHERE, items: byte });
    }
    const bytes: Pattern = { kind: "list", ...NOWHERE, items, tail: lengths === null ? null : ANYTHING };
    return [{ kind: "construct", ...NOWHERE, variant, args: [...cells.slice(0, odd), bytes, passes] }];
  });
}

const BYTES_SHOWN = 16;

/**
 * Writes the missing bitstring whose first choice is `choice`; `take` gives the later ones. Free bits are ones,
 * which make no UTF-8 and no float and are a large size, so the tests that were not restated fail too.
 */
export function printMissingBits(choice: Choice, take: () => Choice | undefined): string {
  let digits = "";
  const readBit = (): void => {
    const bit = take();
    const named = bit?.kind === "head" ? bit.head.pattern : bit?.heads[0]?.pattern;
    digits += named?.kind !== "literal" || named.literal.value === (bit?.kind === "head") ? "1" : "0";
  };
  if (choice.kind === "other") {
    const named = new Set(choice.heads.map(oddBitsOf));
    while (named.has(digits.length)) digits += "1";
  } else {
    while (digits.length < oddBitsOf(choice.head)) readBit();
    let list = take();
    for (; list?.kind === "head" && list.head.arity > 0; list = take()) {
      if (take()?.kind === "head") for (let index = 0; index < 8; index++) readBit();
      else digits += "11111111";
    }
    if (list?.kind === "other" && list.heads[0]?.arity === 0) digits += "11111111";
    take();
  }
  const parts = (digits.match(/.{1,8}/g) ?? []).map(
    (part) => `${Number.parseInt(part, 2)}${part.length === 8 ? "" : `:${part.length}`}`,
  );
  return `<<${(parts.length > BYTES_SHOWN ? [...parts.slice(0, BYTES_SHOWN), "..."] : parts).join(", ")}>>`;
}

function oddBitsOf({ arity }: Head): number {
  return arity - 2;
}
