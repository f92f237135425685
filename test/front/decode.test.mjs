import t from "tap";
import { decodeSource } from "../../src/front/lex/decode.ts";
import { parse } from "../../src/front/parse.ts";

const TEXT = 'def f x =\n  "é😀\n" # λ\n';
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

for (const [name, bytes] of Object.entries({
  "UTF-8": Buffer.from(TEXT),
  "a byte-order mark": Buffer.from(`\ufeff${TEXT}`),
  CRLF: Buffer.from(TEXT.replaceAll("\n", "\r\n")),
  CR: Buffer.from(TEXT.replaceAll("\n", "\r")),
  "UTF-16, little-endian": utf16(TEXT.replaceAll("\n", "\r\n")),
  "UTF-16, big-endian": utf16(TEXT).swap16(),
})) {
  const { file, diagnostics } = decodeSource("m.br", bytes);
  t.same([file.text, diagnostics], [TEXT, []], name);
}

function faults(bytes) {
  const { file, diagnostics } = decodeSource("m.br", bytes);
  return [...diagnostics, ...parse(file, "implementation").diagnostics].map((it) => `${it.code} at ${it.start}`);
}
const latin1 = (text) => Buffer.from(text, "latin1");

t.same(faults(new Uint8Array()), [], "an empty file");
t.same(faults(latin1("# caf\xe9\r\nvar a = 1 # \xff\xc3\nvar b = 2")), [], "bad bytes in comments are ignored");
t.same(faults(latin1('var a = "#\xe9"')), ["not-utf8 at 10"], "a `#` in a string starts no comment");
t.same(faults(latin1("var caf\xe9 = 1\r\nvar th\xe9 = 2")), ["not-utf8 at 7"], "one error serves the file");
t.same(faults(Buffer.from('var a = "\ufffd"')), [], "a replacement character that was written is kept");
for (const bad of ["\xc0\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xe2\x82"]) {
  t.same(faults(latin1(`var a = "${bad}"`)), ["not-utf8 at 9"], "overlong, surrogate, too large or cut short");
}
t.same(faults(utf16('var a = "\ud800"')), ["damaged-utf16 at 9"]);
t.same(faults(Buffer.from("var a = 1", "utf16le")), ["not-utf8 at 0"], "UTF-16 with no mark");
