// What is said about bit syntax.
import type { Message } from "../../diagnostics/diagnostic.ts";
import type { SegmentType } from "../../front/syntax.ts";

function badSegment(title: string, hint: string): Message {
  return { code: "bad-segment", title, hint };
}

export function sizeOfUtf(type: SegmentType): Message {
  return badSegment(`a \`${type}\` segment takes no size or unit`, "Remove it: the character decides the size.");
}

export function unitWithoutSize(): Message {
  return badSegment("this segment has a unit but no size", "Give the number of units, as in `n:2/unit:8`.");
}

export function unitOfBitstring(unit: number): Message {
  return badSegment("the unit of a `bitstring` segment is always 1", `Remove it, or write \`/binary-unit:${unit}\`.`);
}

export function unitOfString(): Message {
  return badSegment("the unit of a `string` segment must be a multiple of 8", "Remove it, and give the size in bytes.");
}

export function negativeSize(): Message {
  return badSegment("a size cannot be negative", "Give 0 or more.");
}

export function floatSize(bits: number): Message {
  return badSegment(`a float cannot have ${bits} bits`, "Use 16, 32 or 64. Without a size it has 64.");
}

export function unsizedNotLast(type: SegmentType): Message {
  return badSegment(
    `a \`${type}\` segment with no size takes all the rest, so it must come last`,
    `Give it a size, as in \`part:4/${type}\`.`,
  );
}

export function nestedPattern(): Message {
  return badSegment(
    "a segment can match only a name, `_` or a literal",
    "Bind it to a name, and test that in a guard or another `match`.",
  );
}

export function computedSizeOfString(): Message {
  return badSegment(
    "the size of each character of a string must be a literal or a name",
    "Name the size with `var` first. To match or take so many bytes of a string, write `/string`.",
  );
}

export function wideCharacter(code: number): Message {
  const point = code.toString(16).toUpperCase().padStart(4, "0");
  return {
    code: "wide-character",
    title: `\`${String.fromCodePoint(code)}\` (U+${point}) does not fit in a byte`,
    details: ["With no specifier, each character is one byte."],
    hint: "Add `/utf8` after the literal.",
  };
}

export function notACodePoint(): Message {
  return {
    code: "not-a-code-point",
    title: "this is not the code of a character",
    details: ["Building it raises `Badarg`, and as a pattern it matches nothing."],
    hint: "Codes run from 0 to `16r10ffff`, without `16rd800` to `16rdfff`.",
  };
}
