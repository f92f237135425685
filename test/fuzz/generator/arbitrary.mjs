// Random programs for fast-check. Shrinking only edits the tape.
import fc from "fast-check";
import { Generator } from "./generator.mjs";
import { writeProgram } from "./program.mjs";
import { BLANK } from "./tape.mjs";

/** Returns `{ modules, length, expressions, tape }`. `modules` maps each stem to `{ source, signature }`. */
function programFrom(settings) {
  const generator = new Generator(settings);
  const modules = writeProgram(generator);
  const length = Object.values(modules).reduce((sum, { source }) => sum + source.length, 0);
  return { modules, length, expressions: generator.expressions, tape: generator.recorded };
}

const partsOf = (part) => [part, ...part.parts.flatMap(partsOf)];

function* simplerParts(part) {
  yield BLANK;
  yield* partsOf(part)
    .filter(({ label }) => label === part.label && label !== "item")
    .slice(1, 5);
  for (const [index, choice] of part.choices.entries())
    if (choice > 0) yield { ...part, choices: part.choices.with(index, 0) };
}

/** Goes round the parts from the one last edited, since those before it have just been tried. */
function* smallerPrograms({ tape, length }, start) {
  const parts = partsOf(tape);
  const seen = new Set();
  for (let step = 0; step < parts.length; step++) {
    const index = (start + step) % parts.length;
    for (const to of simplerParts(parts[index])) {
      const program = programFrom({ script: tape, edit: { from: parts[index], to } });
      const text = JSON.stringify(program.modules);
      if (program.length >= length || seen.has(text)) continue;
      seen.add(text);
      yield new fc.Value(program, index);
    }
  }
}

class Programs extends fc.Arbitrary {
  constructor(withCrowds) {
    super();
    this.withCrowds = withCrowds;
  }

  generate(random) {
    return new fc.Value(programFrom({ random, withCrowds: this.withCrowds }), 0);
  }

  canShrinkWithoutContext() {
    return true;
  }

  shrink(program, start = 0) {
    return new fc.Stream(smallerPrograms(program, start));
  }
}

export const programs = new Programs(false);
/** A few of these have hundreds of live values. */
export const crowdedPrograms = new Programs(true);
