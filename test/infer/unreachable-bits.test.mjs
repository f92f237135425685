// The warnings of unreachable bit patterns, against the arms that a VM takes.
import fc from "fast-check";
import t from "tap";
import { compileSource } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs } from "../support/vm.mjs";

/** Each can be both matched and built. They share few byte values, so that different kinds often overlap. */
const CONSTANTS = [
  ["0", "97", "62", "255", "256", "-1", "-1/signed", "255/signed", "195", "169", "6:4", "1:4", "0:0"],
  ["97:16", "97:16/little", "97:32", "97:12/little", "1552:12", "97:2/unit:8", "-256:16/signed-little"],
  ['"a"/utf8', '"é"/utf8', "233/utf8", '"a"/string', '"é"/string', '"a"/utf16', '"a"/utf16-little', '"a"/utf32'],
  ['"a"/utf32-little', '"😀"/utf16', "16rD83DDE00:32", '"😀"/utf16-little', "16r3DD800DE:32", '"😀"/utf8'],
  ["1.5:16/float", "16r3E00:16", "1.5:16/float-little", "1.5:32/float", "16r3FC0:16", "0.1:32/float", "16r7C00:16"],
  ["5.960464477539063e-8:16/float", "1:16", "1.5/float", "16r3FF8000000000000:64", "-2.0:32/float-little", "192:32"],
].flat();
const FREE = [
  ["_", "_:4", "_:16", "_:32", "_:1/binary", "_:12/bits", "_/utf8", "_/utf16", "_/utf16-little", "_/utf32"],
  ["_:16/float", "_:32/float-little", "_/float", "0.0:16/float", "97:16/native", "_/utf16-native", "_:2/string"],
  ["n:4, _:n", "n, _:n/binary"],
].flat();
const RESTS = ["_/bits", "_/binary", "_/string", "_/binary-unit:16", "_/binary-unit:4"];

const constant = fc.constantFrom(...CONSTANTS);
const fixedArm = fc.array(constant, { minLength: 1, maxLength: 2 }).map((parts) => ({ parts, isFixed: true }));
const openArm = fc
  .tuple(fc.option(constant, { freq: 2 }), fc.constantFrom(...FREE), fc.option(fc.constantFrom(...RESTS), { freq: 2 }))
  .chain((parts) => fc.subarray(parts.filter(Boolean), { minLength: 1 }))
  .map((parts) => ({ parts, isFixed: false }));
const armLists = fc.array(fc.oneof(fixedArm, openArm), { minLength: 6, maxLength: 10 });
const matches = fc.sample(fc.noBias(armLists), { seed: 4, numRuns: Number(process.env.FUZZ_SCALE ?? 1) * 60 });

// For each match it prints the arms that some pair of constants takes. A fixed arm's own value is among those.
const lines = [`def pieces () : bitstring list = [<<>>, ${CONSTANTS.map((text) => `<<${text}>>`).join(", ")}]`];
const firstLines = matches.map((arms, index) => {
  lines.push(`def match${index} (b : bitstring) = match b with`);
  const first = lines.length + 1;
  lines.push(...arms.map(({ parts }, arm) => `  | <<${parts.join(", ")}>> -> ${arm}`), `  | _ -> ${arms.length} end`);
  return first;
});
lines.push(
  "def rec behind a bs values = match bs with | [] -> values | b :: rest -> behind a rest (<<a/bits, b/bits>> :: values) end",
  "def rec pairs firsts = match firsts with | [] -> [] | a :: rest -> behind a (pieces ()) (pairs rest) end",
  "def rec taken f values = match values with | [] -> 0 | value :: rest -> (1 lsl f value) lor taken f rest end",
  "def main () =",
  "  var values = pairs (pieces ())",
  ...matches.map((_, index) => `  print_endline (string_of_int (taken match${index} values))`),
);

const { beam, diagnostics } = compileSource("arms.br", `${lines.join("\n")}\n`);
const errors = diagnostics.filter(({ severity }) => severity === "error").map(({ title }) => title);
t.same(errors, []);
const warned = new Set(
  diagnostics.filter(({ code }) => code === "unreachable-arm").map(({ file, start }) => file.lineAt(start)),
);
t.ok(warned.size > matches.length, "many arms are unreachable");

const paths = [scratch({ "arms.beam": beam })];
for (const release of releases()) {
  const [{ verdict, output }] = runJobs(release, [{ module: "arms", paths }]);
  const takenSets = output.split("\n").map(Number);
  const faults = matches.flatMap((arms, index) =>
    [...arms, { parts: [], isFixed: false }].flatMap(({ isFixed }, arm) => {
      const isTaken = (takenSets[index] & (1 << arm)) !== 0;
      const isWarned = warned.has(firstLines[index] + arm);
      // What a native segment hides depends on the machine, so it may go without a warning.
      const mustWarn = isFixed && !isTaken && !arms.some(({ parts }) => parts.join().includes("native"));
      const shown = lines.slice(firstLines[index] - 1, firstLines[index] + arm).join("");
      return (isWarned ? isTaken : mustWarn) ? [`${isWarned ? "false" : "no"} warning for the last of ${shown}`] : [];
    }),
  );
  t.same([verdict, faults], ["ok", []], `OTP ${release.name}`);
}
