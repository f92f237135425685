import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import t from "tap";
import { BeamError } from "../../src/beam-reader/errors.ts";
import { jsonLines } from "../../src/beam-reader/json.ts";
import { Listing } from "../../src/beam-reader/listing.ts";
import { readBeam } from "../../src/beam-reader/read-beam.ts";
import { fuzzing } from "../support/fuzzing.mjs";
import { releases } from "../support/otp.mjs";
import { sample } from "./assemble.mjs";
import { compileErlang, VARIED_SOURCE } from "./fixtures.mjs";

const UNPRINTABLE = /[\p{Cc}\p{Cf}]/u;
const PLAIN = new Proxy({}, { get: () => (text) => text });

t.setTimeout(0);

const folder = t.testdir();
const originals = [
  sample(),
  ...releases().map((release) =>
    readFileSync(compileErlang(release, folder, "varied", VARIED_SOURCE, ["+deterministic"])),
  ),
];

/** Checks that the file gives one clean line or two clean listings, and says which. */
function outcome(file) {
  let module;
  try {
    module = readBeam(file);
  } catch (error) {
    if (error instanceof BeamError && !UNPRINTABLE.test(error.message)) return "refused";
    throw error;
  }
  const json = [...jsonLines(module, module.functions)];
  JSON.parse(json.join("\n"));
  const unsafe = [...new Listing(module, PLAIN, undefined).whole(), ...json].find((line) => UNPRINTABLE.test(line));
  if (unsafe !== undefined) throw new Error(`a raw control character in ${JSON.stringify(unsafe)}`);
  return "listed";
}

t.test("a mutated file is listed or refused, never anything else", (t) => {
  const patch = fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 2 }),
    fc.constantFrom([0], [0x1b], [0xff, 0xff, 0xff, 0xff], [0x7f, 0xff, 0xff, 0xff], [0, 0, 0, 0]),
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), patch), { minLength: 1, maxLength: 3 });
  const seen = { listed: 0, refused: 0 };
  fc.assert(
    fc.property(fc.nat(originals.length - 1), edits, (which, changes) => {
      const file = Uint8Array.from(originals[which]);
      for (const [position, replacement] of changes) file.set(replacement, position % (file.length - 3));
      seen[outcome(file)]++;
    }),
    fuzzing(20250, 4000),
  );
  t.ok(seen.listed > 200 && seen.refused > 200, `${seen.listed} were listed and ${seen.refused} refused`);
  t.end();
});

t.test("a file cut anywhere is refused", (t) => {
  for (const file of [sample(), gzipSync(sample())]) {
    const lengths = Array.from(file, (_, length) => length);
    t.equal(outcome(file), "listed");
    t.same(
      lengths.filter((length) => outcome(file.subarray(0, length)) !== "refused"),
      [],
    );
  }
  t.end();
});
