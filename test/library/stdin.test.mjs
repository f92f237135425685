// Standard input as other systems save it, and as it comes from a slow writer.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { releases } from "../support/otp.mjs";
import { bran } from "../support/processes.mjs";
import { shell, start } from "../support/programs.mjs";
import { scratch } from "../support/scratch.mjs";

const cwd = scratch({ "stdin_reads.br": readFileSync(new URL("stdin_reads.br", import.meta.url)) });
t.match(bran(["-escript", "stdin_reads.br"], { cwd }), { status: 0, stderr: /^$/ });
const program = join(cwd, "stdin_reads");

const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const bytes = (text) => Buffer.from(text, "latin1");
const MARKED = {
  "UTF-8": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-32LE": (text) => utf32(`\ufeff${text}`),
  "UTF-32BE": (text) => utf32(`\ufeff${text}`).swap32(),
};

function printed(release, input, readers) {
  const { stdout, stderr } = shell(release, '"$@"', [program, ...readers.split(" ")], { input });
  return (stdout + stderr).trimEnd().split("\n");
}

const newest = releases().at(-1);

t.test("a mark holds for every reader and process", async (t) => {
  // In UTF-16 and UTF-32, these letters have the bytes of LF and CR in them.
  const text = "41\r\nĊčਊ\r\r😀\nfour\r\n\nlast";
  Object.entries(MARKED).forEach(([name, save], index) => {
    t.strictSame(
      printed(
        releases()[index % releases().length],
        save(text),
        `line io other line ${index % 2 ? "fold" : "lines"} io line`,
      ),
      ['["41"]', '["Ċčਊ"]', '[""]', '["😀"]', '["four", "", "last"]', "end", "end"],
      name,
    );
  });
});

t.test("what is not text is named, with its line", async (t) => {
  const advice = "; save the text as UTF-8, or give its encoding";
  t.strictSame(printed(newest, bytes("a\rZo\xeb\r\n\xe9\nb\n\n\xff"), "line line io line lines"), [
    '["a"]',
    `read_line: line 2 of standard input is not UTF-8${advice} to Io.read_lines`,
    `standard input: line 3 is not UTF-8${advice}, such as Windows-1252`,
    '["b"]',
    `standard input: line 6 is not UTF-8${advice}, such as Windows-1252`,
  ]);
  t.strictSame(printed(newest, utf16("ab\ncd\nef\n"), "line io unmarked"), [
    `read_line: standard input looks like UTF-16LE without a byte-order mark${advice} to Io.read_lines`,
    `standard input: this looks like UTF-16LE without a byte-order mark${advice}`,
    '["ef"]',
  ]);
  t.strictSame(printed(newest, MARKED["UTF-16LE"]("a\n\ud800\nbc").subarray(0, -1), "io line io io"), [
    '["a"]',
    "read_line: line 2 of standard input is not UTF-16LE",
    "standard input: line 3 is not UTF-16LE",
    "end",
  ]);
  t.strictSame(
    printed(newest, bytes("a\n\xff\xfe\x80"), "line windows"),
    ['["a"]', '["ÿþ€"]'],
    "no mark in the middle",
  );
  t.strictSame(printed(newest, "\ufeff", "line"), ["end"], "a mark alone");
});

for (const release of releases()) {
  t.test(`a line is given as soon as it ends, on OTP ${release.name}`, async (t) => {
    const wide = MARKED["UTF-16LE"]("a\r\nb\r\n");
    // Each piece is written only when the line before it has been printed.
    for (const [readers, pieces, expected] of [
      ["line io bytes io line", ["a\r", "\nb\r", "\nxy", "\r", "\n"], '["a"]\n["b"]\n<<120, 121>>\n[""]\nend\n'],
      ["io line io", [wide.subarray(0, 7), wide.subarray(7, 12), wide.subarray(12)], '["a"]\n["b"]\nend\n'],
    ]) {
      const { child, until, ended } = start(release, [program, ...readers.split(" ")]);
      for (const [index, piece] of pieces.entries()) {
        await until(new RegExp(`(.*\n){${index}}`));
        child.stdin.write(piece);
      }
      child.stdin.end();
      t.strictSame(await ended, { status: 0, signal: null, stdout: expected, stderr: "" });
    }
  });
}
