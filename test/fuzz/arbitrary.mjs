// A program is a function of a tape of choices, and any tape gives a well-typed one. So shrinking only edits the tape.
import fc from "fast-check";
import { Generator } from "./generator.mjs";

/** Returns `{ source, signature, tape, spans }`. Each span is the part of the tape that made one expression. */
function programFrom(draw) {
  const tape = [];
  const generator = new Generator(tape, (count) => {
    tape.push(draw(count, tape.length));
    return tape.at(-1);
  });
  return { ...generator.program(), tape, spans: generator.spans };
}

/** Each expression in turn, the largest first, becomes the simplest of its type, or one that is inside it. */
function* smallerPrograms({ tape, spans, source }) {
  const largestFirst = spans.toSorted((a, b) => b.end - b.start - (a.end - a.start));
  const seen = new Set();
  for (const { start, end, type } of largestFirst) {
    const inside = largestFirst.filter((span) => span.type === type && span.start > start && span.end <= end);
    for (const choices of [[0], ...inside.slice(0, 3).map((span) => tape.slice(span.start, span.end))]) {
      const edited = tape.toSpliced(start, end - start, ...choices);
      const program = programFrom((count, index) => (edited[index] ?? 0) % count);
      if (program.source.length >= source.length || seen.has(program.source)) continue;
      seen.add(program.source);
      yield new fc.Value(program, undefined);
    }
  }
}

class Programs extends fc.Arbitrary {
  generate(random) {
    return new fc.Value(
      programFrom((count) => random.nextInt(0, count - 1)),
      undefined,
    );
  }

  canShrinkWithoutContext() {
    return true;
  }

  shrink(program) {
    return new fc.Stream(smallerPrograms(program));
  }
}

export const programs = new Programs();
