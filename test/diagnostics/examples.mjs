// Turns an example of docs/errors.md into files. The page's opening describes the notation.
import { compileFiles } from "../support/compile.mjs";

const FILE_LINE = /^# ([\w/-]+\.(?:bri?|beam|json))(?:: (.*))?$/;

/** The lengths must agree, since the container states them. */
const patched = (beam, from, to) => Buffer.from(beam.toString("latin1").replace(from, to), "latin1");

/** What is done to a sound .beam, by its description without the name of its source. */
const BEAMS = {
  "compiled from this": (beam) => beam,
  "cut short, and compiled from this": (beam) => beam.subarray(0, -20),
  "in a later format, and compiled from this": (beam) => patched(beam, '"version":1', '"version":9'),
  "with no Bran interface": (beam) => patched(beam, "BrIf", "Docs"),
};

function bytesOf(text, encoding) {
  const repeated = text.replace(/«(\d+) × (.*?)»/g, (_, count, part) =>
    Array.from({ length: Number(count) }, (_, index) => part.replaceAll("N", index + 1)).join(""),
  );
  const pieces = repeated.split(/«bytes (.*?)»/);
  return Buffer.concat(
    pieces.map((piece, index) =>
      index % 2 === 0 ? Buffer.from(piece, encoding) : Buffer.from(piece.replaceAll(" ", ""), "hex"),
    ),
  );
}

/** The files of one side of the diff, as `{ path, description, bytes }`. */
function sideOf(example, sign) {
  const files = [];
  for (const line of example.filter((each) => each[0] === sign || each[0] === " ").map((each) => each.slice(1))) {
    if (line.startsWith("$ ")) continue;
    const [, path, description] = FILE_LINE.exec(line) ?? [];
    if (path !== undefined || files.length === 0) files.push({ path: path ?? "main.br", description, lines: [] });
    if (path === undefined) files.at(-1).lines.push(line);
  }
  return files.map(({ lines, ...file }) => {
    const text = lines.join("\n");
    return {
      ...file,
      bytes: file.description === "in UTF-16" ? bytesOf(`\ufeff${text}`, "utf16le") : bytesOf(text, "utf8"),
    };
  });
}

/** A .beam was compiled beside the sources of the mended example. */
function beamFor({ path, description, bytes }, mended) {
  const [, treatment, source = path.replace(/beam$/, "br")] = /^(.*?)(?: (\w+\.br))?$/.exec(description);
  const sources = mended.filter((file) => file.path.endsWith(".br")).map((file) => [file.path, file.bytes]);
  const { modules } = compileFiles({ ...Object.fromEntries(sources), [source]: bytes }, { entries: [source] });
  return BEAMS[treatment](Buffer.from(modules.at(-1).beam));
}

/** Paths with their contents. `sign` is "-" for the wrong program, and "+" for the mended one. */
export function filesOf(example, sign) {
  return Object.fromEntries(
    sideOf(example, sign).map((file) => {
      if (file.description === "a folder") return [`${file.path}/inside`, ""];
      return [file.path, file.path.endsWith(".beam") ? beamFor(file, sideOf(example, "+")) : file.bytes];
    }),
  );
}

/** The arguments of its `$ bran` line, if it has one. */
export function commandOf(example) {
  return /^ \$ bran (.*)/.exec(example[0])?.[1].split(" ");
}
