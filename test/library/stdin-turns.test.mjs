// Readers borrow lines ahead. Whichever take turns, each line must still be read once and in order.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { releases } from "../support/otp.mjs";
import { bran, erl } from "../support/processes.mjs";
import { shell } from "../support/programs.mjs";
import { scratch } from "../support/scratch.mjs";

const cwd = scratch({ "stdin_turns.br": readFileSync(new URL("stdin_turns.br", import.meta.url)) });
t.match(bran(["-escript", "stdin_turns.br"], { cwd }), { status: 0, stderr: /^$/ });

let seed = 7;
function below(limit) {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
}
const pick = (items) => items[below(items.length)];

const utf16 = (text) => Buffer.from(text, "utf16le");
const FORMS = [
  { name: "UTF-8", mark: "", ends: ["\n"], save: Buffer.from, bad: [0xff] },
  { name: "UTF-8 with any ends", mark: "\ufeff", ends: ["\n", "\r\n", "\r"], save: Buffer.from, bad: [0xc3] },
  { name: "UTF-16LE", mark: "\ufeff", ends: ["\r\n"], save: utf16, bad: [0, 0xdc] },
  { name: "UTF-16BE", mark: "\ufeff", ends: ["\n", "\r"], save: (text) => utf16(text).swap16(), bad: [0xdc, 0] },
];

/** Each has its `bytes`, and its `text` unless it is bad. In UTF-16, Ċ, č and ਊ have the bytes of LF and CR in them. */
function linesOf({ ends, save, bad }, count) {
  let end = "";
  return Array.from({ length: count }, () => {
    const length = below(100) === 0 ? below(2000) : below(40) + Number(end === "\r");
    const text = Array.from({ length }, () => pick(["a", "b", " ", "é", "Ċ", "č", "ਊ", "😀"])).join("");
    end = pick(ends);
    if (below(400) === 0) return { bytes: Buffer.concat([save(text), Buffer.from(bad), save(end)]) };
    return { text, bytes: save(text + end) };
  });
}

/** The turns that read all of `lines`, and what they print. */
function turnsOver(lines, readers) {
  const [turns, printed] = [[], []];
  let [next, number] = [0, 0];
  const read = () => {
    if (next === lines.length) return false;
    const { text } = lines[next++];
    number += 1;
    printed.push(text === undefined ? `bad ${number}` : `> ${text}`);
    return text !== undefined;
  };
  while (next < lines.length) {
    const reader = next === 0 ? "io" : pick(readers);
    const count = reader === "bytes" ? lines[next].bytes.length : 1 + below(pick([2, 10, 300]));
    turns.push(`${reader}:${count}`);
    if (reader === "bytes") printed.push(`bytes ${lines[next++].bytes.toString("hex")}`);
    else if (["io", "plain", "other"].includes(reader)) for (let turn = 0; turn < count; turn++) read();
    else for (let turn = 0; turn < count && read(); turn++) if (reader !== "fold") read();
  }
  return { turns, printed: [...printed, ""] };
}

FORMS.forEach((form, index) => {
  const lines = linesOf(form, 4000);
  const { turns, printed } = turnsOver(lines, ["io", "plain", "other", "fold", "fold", "nested", "shared", "bytes"]);
  const input = Buffer.concat([form.save(form.mark), ...lines.map(({ bytes }) => bytes)]);
  const { stdout, stderr } = shell(
    releases()[index % releases().length],
    '"$@"',
    [join(cwd, "stdin_turns"), ...turns],
    {
      input,
    },
  );
  t.strictSame((stdout + stderr).split("\n"), printed, form.name);
});

t.match(bran(["stdin_turns.br"], { cwd }), { status: 0 });
for (const release of releases()) {
  const call = `io:setopts([{encoding, latin1}]), Before = io:getopts(),
    stdin_turns:turn(<<"fold">>, 2), stdin_turns:turn(<<"bytes">>, 2), Before = io:getopts(), io:write(io:get_line(""))`;
  const { stdout } = erl(release, call, {
    cwd,
    input: "a\nb\r\ncde\n",
    env: { ERL_LIBS: join(root, "liberl-prebuilt") },
  });
  t.equal(stdout, "> a\n> b\nbytes 6364\n[101,10]", `OTP ${release.name}'s own server keeps its settings and the rest`);
}
