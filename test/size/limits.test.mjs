// The limits that are met only while code is generated. docs/limits.md lists them.
import { readdirSync } from "node:fs";
import t from "tap";
import { writeAtomName } from "../../src/beam-writer/external-term.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { SourceFile } from "../../src/diagnostics/source.ts";
import { ByteWriter } from "../../src/opcodes/byte-writer.ts";
import { limitDiagnostic } from "../../src/pipeline/compile.ts";
import { compileFiles } from "../support/compile.mjs";
import { branScript, run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const names = (count) => Array.from({ length: count }, (_, index) => `a${index}`);

/** `sourceOf` gives a program that is within the limit at the size `within`, and past it at `past`. */
function testLimit(title, sourceOf, within, past) {
  t.test(title, async (t) => {
    t.same(compileFiles({ "limit.br": sourceOf(within) }).diagnostics, [], `${within} compiles`);
    const { diagnostics, modules } = compileFiles({ "limit.br": sourceOf(past) });
    t.same([diagnostics.map(({ code }) => code), modules[0].beam], [["vm-limit"], null], `${past} gives no code`);
    t.matchSnapshot(renderDiagnostic(diagnostics[0]), "message");
  });
}

testLimit(
  "registers",
  (count) => `def first () = 1

def pick row =
  match row with
  | (0, ${names(count)}) | (1, ${names(count).reverse()}) -> [${names(count)}]
  | _ -> []
  end
`,
  900,
  1100,
);

testLimit(
  "parameters beside captured values",
  (count) => `def outer y =\n  def inner\n    ${names(count).join(" ")} = a0 + y\n  in\n  inner\n`,
  254,
  255,
);

t.test("the compiler's stack", async (t) => {
  const levels = 500;
  const body = `${"receive | y when g y -> g y || g x && ".repeat(levels)} g x ${" end".repeat(levels)}`;
  const source = `def first () = 1\n\ndef deep g x =\n  ${body}\n`;
  // The size of a frame varies with Node, so this seeks a stack that lets the source be checked, but not compiled.
  let [tooSmall, enough] = [400, 2000];
  for (;;) {
    const size = Math.floor((tooSmall + enough) / 2);
    const cwd = scratch({ "limit.br": source });
    const { status, stderr } = run(process.execPath, [`--stack-size=${size}`, branScript, "limit.br"], { cwd });
    if (stderr.includes("the compiler's stack") || size === tooSmall) {
      t.same([status, readdirSync(cwd)], [1, ["limit.br"]], "the command fails, and writes nothing");
      t.matchSnapshot(stderr, "message");
      return;
    }
    if (status === 0) enough = size;
    else tooSmall = size;
  }
});

// The checker refuses each kind of long name with a message of its own, so the writer is given one directly.
t.test("the bytes of an atom", async (t) => {
  t.doesNotThrow(() => writeAtomName(new ByteWriter(), `${"é".repeat(127)}a`), "255 bytes are written");
  const error = t.throws(() => writeAtomName(new ByteWriter(), "é".repeat(128)), "256 are not");
  const diagnostic = limitDiagnostic(new SourceFile("limit.br", "def first () = 1\n"), error);
  t.equal(diagnostic.code, "vm-limit");
  t.matchSnapshot(renderDiagnostic(diagnostic), "message");
});
