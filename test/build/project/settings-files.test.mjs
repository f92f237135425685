// `bran.json` and `bran.lock` as people type them and as other systems save them.
import fc from "fast-check";
import t from "tap";
import { Checkouts } from "../../../src/build/project/dependencies/git.ts";
import { scanJson } from "../../../src/build/project/settings/json-syntax.ts";
import { loadProject, manifestWarnings } from "../../../src/build/project/settings/manifest.ts";
import { bran } from "../../support/processes.mjs";
import { scratch } from "../../support/scratch.mjs";

const load = (content) => loadProject(scratch({ "bran.json": content }));
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const latin1 = (text) => Buffer.from(text, "latin1");
/** `more` starts on line 4. */
const manifest = (more) => `{\n  "format": 1,\n  "name": "demo",\n  ${more}\n}\n`;

function refusal(action) {
  try {
    action();
  } catch (error) {
    return error.message.replace(/^.*\/(?=bran\.(json|lock))/, "");
  }
  return "it was accepted";
}

t.test("each saved form reads as the clean file", async (t) => {
  const forms = {
    "a byte-order mark": (text) => `\ufeff${text}`,
    "UTF-16": (text) => utf16(`\ufeff${text}`),
    "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
    "UTF-32": (text) => utf32(`\ufeff${text}`),
    "big-endian UTF-32": (text) => utf32(`\ufeff${text}`).swap32(),
    CRLF: (text) => text.replaceAll("\n", "\r\n"),
    CR: (text) => text.replaceAll("\n", "\r"),
  };
  for (const [name, save] of Object.entries(forms)) {
    const project = load(save(manifest('"description": "é😀"')));
    t.strictSame([project.description, manifestWarnings(project)], ["é😀", []], name);
    t.match(
      refusal(() => load(save(manifest("// note")))),
      /^bran.json:4: .*comment/,
      `the line in ${name}`,
    );
    const lock = (text) => refusal(() => new Checkouts(scratch({ "bran.lock": save(text) }), false));
    t.equal(lock('{\n"format": 1}'), "it was accepted");
    t.match(lock('{\n"format": 1,\n<<<<<<< HEAD\n'), /^bran.lock:3: .*merge conflict/);
  }
});

t.test("a refusal names the line and the cause", async (t) => {
  const cases = [
    manifest('"applications": [\n"crypto",\n]'),
    manifest('"version": "1",'),
    manifest("/* note */"),
    manifest('"version": "1" # note'),
    manifest("\"version\": '1'"),
    manifest('version: "1"'),
    manifest('"version": 1.0.0'),
    manifest('"start": None'),
    manifest('"version": "1"\n"start": null'),
    manifest('"version" = "1"'),
    manifest('"version":'),
    manifest('"version": "1",,'),
    manifest("“version”: “1”"),
    manifest('"version": "1”'),
    manifest('"version":\u00a0"1"'),
    manifest('"version": "1'),
    manifest('"description": "a\tb"'),
    manifest('"dependencies": { "util": { "path": "..\\util" } }'),
    manifest('"applications": ["crypto"'),
    manifest('"dependencies": {'),
    manifest('"version": "1" }'),
    "```json\n{}\n```",
    " \n",
    "[]",
    '{\n"fromat": 1 }',
    '{ "format": 1,\n"Name": "demo" }',
    manifest('"version": 1'),
    manifest('"dependencies": { "util": {\n"pth": "../util" } }'),
    utf16(manifest('"version": "1"')),
    utf32(manifest('"version": "1"')),
    latin1(manifest('"dependencies": { "util": { "path": "café" } }')),
    latin1(manifest("\x93version\x94: 1")),
  ];
  t.matchSnapshot(cases.map((content) => refusal(() => load(content))).join("\n"));
});

t.test("the scanner accepts just what JSON.parse does", async (t) => {
  const pieces = ["", ...'{}[],:"\\ \n\t01-.eu/é\u2028', "true", '"a"', '"a":', "\\u00e9"];
  const damaged = fc
    .tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(2), fc.constantFrom(...pieces))
    .map(([text, at, cut, piece]) => text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut));
  const agrees = (text) => Array.isArray(scanJson(text)) === (refusal(() => JSON.parse(text)) === "it was accepted");
  t.strictSame(fc.check(fc.property(damaged, agrees), { seed: 1, numRuns: 5000 }).counterexample, null);
});

t.test("slips draw warnings, and other keys none", async (t) => {
  const slips = `"dependancies": {}, "Version": "2", "deps": {}, "application": [],
  "dependencies": { "util": { "path": "util", "reff": "main" } },
  "lint": { "rule": {}, "rules": { "unused-name": { "severty": "off" } } },
  "start": "a", "description": "café",
  "start": null`;
  const cwd = scratch({
    "bran.json": latin1(manifest(slips)),
    "src/demo.br": "var x = 1\n",
    "util/bran.json": '{ "format": 1, "name": "util", "aplications": [] }',
  });
  const { status, stderr } = bran(["build"], { cwd });
  t.equal(status, 0);
  t.matchSnapshot(stderr);
  t.match(bran(["check"], { cwd }), { status: 0, stderr });
  const others =
    '"$schema": "", "//": 1, "//": 2, "license": "", "authors": [{ "nam": 1 }, { "nam": 2 }], "scripts": {}';
  t.strictSame(manifestWarnings(load(manifest(others))), []);
});
