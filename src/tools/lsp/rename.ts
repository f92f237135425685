import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { SourceFile } from "../../diagnostics/source.ts";
import { keywords } from "../../front/lex/tokens.ts";
import { type Analyser, treesOf } from "./analyser.ts";
import { type Found, identityOf, modulesToSearch, nameAt, originOf, referencesTo } from "./navigation.ts";
import { type Cursor, type Edit, edited } from "./places.ts";
import type { Occurrence } from "./recorder.ts";

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

export function renameTarget(analyser: Analyser, cursor: Cursor): Found {
  const found = nameAt(analyser, cursor) ?? refuse("There is no value, type, constructor or field here to rename.");
  const { meaning } = found.occurrence;
  const origin = originOf(analyser, found.analysis, meaning);
  const isOwn =
    origin === found.analysis.module.path || analyser.sources.around(cursor.file.path).own.includes(origin ?? "");
  if (!isOwn || analyser.isLibraryFile(origin ?? "")) refuse(`\`${meaning.name}\` is defined outside this project.`);
  return found;
}

export function rename(analyser: Analyser, cursor: Cursor, name: string): Map<SourceFile, Edit[]> {
  const found = renameTarget(analyser, cursor);
  const { meaning } = found.occurrence;
  const [form, letter] = "tag" in meaning ? [/^[A-Z][\w']*$/, "capital"] : [/^(?!_$)[a-z_][\w']*$/, "lower-case"];
  if (!form.test(name) || keywords().some(([word]) => word === name)) {
    refuse(`\`${name}\` will not do: use one word that starts with a ${letter} letter and is no keyword.`);
  }
  const paths = modulesToSearch(analyser, found);
  for (const { file, items } of paths.flatMap((path) => treesOf(analyser.parse(path)))) {
    for (const { kind, start, end } of items) {
      if (
        kind !== "invalid" ||
        !file.text
          .slice(start, end)
          .match(/\w[\w']*/g)
          ?.some((word) => word === meaning.name)
      )
        continue;
      if ("id" in meaning && (meaning.start < start || meaning.start > end)) continue;
      refuse(
        `Mend the syntax error first: ${file.baseName} may use \`${meaning.name}\` near line ${file.lineAt(start)}.`,
      );
    }
  }
  const edits = new Map<SourceFile, Edit[]>();
  for (const each of referencesTo(analyser, found)) {
    const inFile = edits.get(each.file) ?? [];
    inFile.push(editFor(analyser, each, name));
    edits.set(each.file, inFile);
  }
  // The new name may also capture uses in a module that never mentions the old one.
  const bystanders = "id" in meaning ? [] : analyser.sources.around(cursor.file.path).own;
  const affected = new Set([
    ...paths,
    ...bystanders.filter((path) => treesOf(analyser.parse(path)).some(({ file }) => file.text.includes(name))),
  ]);
  const outcome = (): string => shapeOf(analyser, affected, [meaning.name, name]);
  if (outcome() !== withEdits(analyser, edits, outcome))
    refuse(`\`${name}\` would clash with another name, or change what the program means.`);
  return edits;
}

/** A pun is written out, since it is two names in one. */
function editFor(analyser: Analyser, { file, start, end, meaning }: Occurrence, name: string): Edit {
  const old = meaning.name;
  const twins = analyser
    .analyse(file.path)
    .names.occurrences.filter((each) => each.start === start && each.file === file);
  if (twins.some((each) => "index" in each.meaning) && twins.some((each) => !("index" in each.meaning))) {
    return { start, end, text: "index" in meaning ? `${name} = ${old}` : `${old} = ${name}` };
  }
  const before = file.text.slice(Math.max(0, start - 3), start);
  if (/(?<!\?)[~?]$/.test(before)) return { start, end, text: `${old}:${name}` };
  if (/(?<!\?)[~?]\($/.test(before)) return { start: start - 1, end, text: `${old}:(${name}` };
  return { start, end, text: name };
}

/** The count of errors, and which occurrences of these names mean the same thing. */
function shapeOf(analyser: Analyser, paths: Iterable<string>, names: readonly string[]): string {
  const firsts = new Map<string, number>();
  const shape: number[] = [];
  for (const path of paths) {
    const analysis = analyser.analyse(path);
    shape.push(analysis.diagnostics.filter(({ severity }) => severity === "error").length);
    for (const { meaning } of analysis.names.occurrences) {
      if (!names.includes(meaning.name)) continue;
      const identity = identityOf(analyser, analysis, meaning);
      firsts.set(identity, firsts.get(identity) ?? shape.length);
      shape.push(firsts.get(identity) ?? 0);
    }
  }
  return shape.join();
}

function withEdits(analyser: Analyser, edits: Map<SourceFile, Edit[]>, action: () => string): string {
  const { open } = analyser.sources;
  const saved = new Map(open);
  try {
    for (const [file, changes] of edits) open.set(file.path, edited(file.text, changes));
    analyser.refresh();
    return action();
  } finally {
    open.clear();
    for (const [path, text] of saved) open.set(path, text);
    analyser.refresh();
  }
}
