import t from "tap";
import { errorAt, warningAt } from "../../src/diagnostics/diagnostic.ts";
import { PLAIN, renderDiagnostic } from "../../src/diagnostics/render.ts";
import { SourceFile } from "../../src/diagnostics/source.ts";

const PROBLEM = { code: "problem", title: "a problem" };

/** The rows under the heading, for the span between « and ». */
function excerptOf(marked) {
  const file = new SourceFile("a.br", marked.replace(/[«»]/g, ""));
  const span = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
  return renderDiagnostic(errorAt(file, span, PROBLEM))
    .split("\n")
    .slice(1, -1);
}

t.test("every part of a diagnostic", async (t) => {
  const file = new SourceFile("src/a.br", `${"\n".repeat(8)}if c then 1\nelse "one"\n`);
  const message = { ...PROBLEM, details: ["found:    string", "expected: int"], hint: "do this,\nor that" };
  const related = [{ file, start: 18, end: 19, note: "the first branch" }];
  t.strictSame(renderDiagnostic({ ...errorAt(file, { start: 25, end: 30 }, message), related }).split("\n"), [
    "src/a.br:10:6: error: a problem [problem]",
    ' 10 | else "one"',
    "    |      ^^^^^",
    "  found:    string",
    "  expected: int",
    "src/a.br:9:11: note: the first branch",
    "  9 | if c then 1",
    "    |           -",
    "  hint: do this,",
    "        or that",
    "",
  ]);
});

t.test("markers line up", async (t) => {
  t.strictSame(excerptOf("\ta\t«b»"), [" 1 |     a   b", "   |         ^"], "under tabs");
  t.strictSame(excerptOf("日本 «語😀» x"), [" 1 | 日本 語😀 x", "   |      ^^^^"], "under wide characters");
  t.equal(excerptOf("«\u{1b001}\u{17000}»")[1], "   | ^^^^", "under wide characters of the higher planes");
  t.equal(excerptOf("«🇳🇿»")[1], "   | ^^", "under a flag, which is two narrow characters");
  t.strictSame(excerptOf("e\u0301 «x»"), [" 1 | e\u0301 x", "   |   ^"], "after a combining accent");
  t.strictSame(excerptOf("a +«»"), [" 1 | a +", "   |    ^"], "at the end of the text");
  t.strictSame(excerptOf("a +«\n»b"), [" 1 | a +", "   |    ^"], "on a newline");
  t.strictSame(excerptOf("«»"), [" 1 |", "   | ^"], "in an empty file");
});

t.test("a span of many lines shows its first two and its last", async (t) => {
  t.strictSame(excerptOf("x «a\n  b\n  c\n  d\n  e» y"), [
    " 1 | x a",
    "   |   ^",
    " 2 |   b",
    "   |   ^",
    "   | ...",
    " 5 |   e y",
    "   |   ^",
  ]);
});

t.test("a long line is cut around the marker", async (t) => {
  const [line, marker] = excerptOf(`${"a".repeat(100_000)}«X»${"b".repeat(100_000)}`);
  t.equal(line, ` 1 | ...${"a".repeat(40)}X${"b".repeat(79)}...`);
  t.equal(marker.indexOf("^"), line.indexOf("X"));
  t.notMatch(excerptOf(`${"😀".repeat(200)}a«X»${"😀".repeat(200)}`)[0], "<U+", "between characters");
});

t.test("control characters are shown by name", async (t) => {
  t.strictSame(excerptOf("\x1b«\u202e»"), [" 1 | <U+001B><U+202E>", "   |         ^^^^^^^^"]);
  const file = new SourceFile("a\x07.br", "x");
  const message = { code: "problem", title: "a\nb", details: ["\x9b"], hint: "\x00" };
  t.notMatch(renderDiagnostic(errorAt(file, { start: 0, end: 1 }, message)).replaceAll("\n", ""), /[^ -~]/);
});

t.test("a style colours the severity and its marker", async (t) => {
  const warning = warningAt(new SourceFile("a.br", "xy"), { start: 1, end: 2 }, PROBLEM);
  const style = { ...PLAIN, warning: (text) => `{${text}}` };
  t.equal(renderDiagnostic(warning, style), "a.br:1:2: {warning:} a problem [problem]\n 1 | xy\n   |  {^}\n");
});
