// `bran explain`. test/diagnostics/codes.test.mjs checks the entries themselves.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { EXPLANATIONS_PAGE, parseExplanations } from "../../src/diagnostics/explanations.ts";
import { bran } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const page = readFileSync(join(root, EXPLANATIONS_PAGE), "utf8");
const cwd = scratch({ "sum.br": "def sum n = n + sum (n - 1)\n" });
const explain = (...args) => bran(["explain", ...args], { cwd });

t.test("the code of a message leads to its entry", async (t) => {
  const [copied] = /\[.*\]$/m.exec(bran(["sum.br"], { cwd }).stderr);
  const { status, stdout, stderr } = explain(copied);
  t.strictSame([status, stderr], [0, ""]);
  t.matchSnapshot(stdout);
  t.equal(explain("missing-rec").stdout, stdout, "with or without its brackets");
  t.matchSnapshot(explain("too-many-parameters").stdout, "the notation is explained where it is used");
});

t.test("with no code, it lists them", async (t) => {
  const { status, stdout } = explain();
  const listed = Array.from(stdout.matchAll(/^ {2}(.*)$/gm), (match) => match[1]);
  t.strictSame([status, listed], [0, parseExplanations(page).map(({ code }) => code)]);
  t.match(stdout, /^Names:\n {2}unknown-value$/m);
});

t.test("what is no code", async (t) => {
  t.match(explain("mising-rec"), { status: 1, stdout: /^$/, stderr: "did you mean `missing-rec`?" });
  t.match(explain("mismatch"), { status: 1, stderr: "did you mean `type-mismatch` or `interface-mismatch`?" });
  t.match(explain("\x1bzzz"), { status: 1, stderr: "there is no code `<U+001B>zzz`\n" });
  t.match(explain("missing-rec", "missing-end"), { status: 2, stderr: "takes one code" });
  t.match(explain("--all"), { status: 2, stderr: "has no option --all" });
  t.match(explain("--help"), { status: 0, stdout: /^Usage: bran explain/ });
});

t.strictSame(parseExplanations(page.replaceAll("\n", "\r\n")), parseExplanations(page), "the page may have CRLF");
