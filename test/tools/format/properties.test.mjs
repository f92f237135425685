import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import t from "tap";
import { root } from "../../../scripts/root.mjs";
import { parseFile } from "../../../src/build/graph/modules.ts";
import { createProject } from "../../../src/build/project/settings/scaffold.ts";
import { lex } from "../../../src/front/lex/lexer.ts";
import { formatSource, formatText } from "../../../src/tools/format/format.ts";
import { programs } from "../../fuzz/generator/arbitrary.mjs";
import { filesOf } from "../../fuzz/harness/sources.mjs";
import { scratch } from "../../support/scratch.mjs";

function sourcesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => /\.bri?$/.test(name));
  return names.sort().map((name) => [join(folder, name), readFileSync(join(folder, name), "utf8")]);
}

function contentOf(path, text) {
  const { tree, file } = parseFile(path, text);
  const comments = tree.comments.map(({ start, end }) => file.text.slice(start, end).trimEnd());
  const placeless = (key, value) =>
    key === "start" || key === "end" ? undefined : typeof value === "bigint" ? `${value}n` : value;
  return JSON.stringify([tree.items, comments], placeless);
}

function faultsOf([path, text]) {
  const once = formatText(path, text);
  if (once.kind !== "formatted") return [`${path}: ${once.reason ?? "does not parse"}`];
  if (contentOf(path, once.text) !== contentOf(path, text)) return [`${path}: the tree or the comments changed`];
  return formatSource(path, once.text) === once.text ? [] : [`${path}: formatting again changes it`];
}

t.test("the library, the examples and a new project are formatted", async (t) => {
  const project = join(scratch(), "demo");
  createProject(project);
  for (const folder of [join(root, "lib"), join(root, "examples"), project]) {
    const sources = sourcesIn(folder);
    t.ok(sources.length > 1);
    const unformatted = sources.filter(([path, text]) => formatSource(path, text) !== text).map(([path]) => path);
    t.same(unformatted, [], "run `./bran fmt` on any that are listed");
  }
});

t.test("golden programs keep their trees and comments, and settle", async (t) => {
  const sources = sourcesIn(join(root, "test", "golden"));
  t.ok(sources.length > 50);
  t.same(sources.flatMap(faultsOf), []);
});

t.test("so do random programs", async (t) => {
  const samples = fc.sample(programs, { seed: 1, numRuns: Number(process.env.FORMAT_RUNS ?? 25) });
  t.same(
    samples.flatMap((program) => Object.entries(filesOf([program])).flatMap(faultsOf)),
    [],
  );
});

t.test("so do programs with a comment at the end of every line", async (t) => {
  const commented = sourcesIn(join(root, "examples")).map(([path, text]) => {
    const { count, ends } = lex(text);
    const lineEnds = new Set(ends.subarray(0, count));
    return [path, text.replace(/\n/g, (newline, at) => (lineEnds.has(at) ? ` # at ${at}\n` : newline))];
  });
  t.same(commented.flatMap(faultsOf), []);
});
