// From a name to its definition and its other uses, across modules.
import { SymbolKind } from "vscode-languageserver";
import type { Meaning } from "../../infer/observer.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import { type Analyser, type Analysis, treesOf } from "./analyser.ts";
import { type Cursor, isAt, type Place } from "./places.ts";
import type { Occurrence } from "./recorder.ts";
import { repaired } from "./repair.ts";
import { declarationsOf } from "./symbols.ts";

export interface Found {
  readonly analysis: Analysis;
  readonly occurrence: Occurrence;
}

/** Of a pun, the variable rather than the field. */
export function nameAt(analyser: Analyser, cursor: Cursor): Found | undefined {
  const analysis = analysisAt(analyser, cursor);
  const occurrence = analysis.names.occurrences.findLast((each) => isAt(each, cursor));
  return occurrence && { analysis, occurrence };
}

/** In a definition that does not parse, that of the text up to the cursor's word. */
export function analysisAt(analyser: Analyser, { file, offset }: Cursor): Analysis {
  const analysis = analyser.analyse(file.path);
  const items = treesOf(analysis.module).find((tree) => tree.file.path === file.path)?.items ?? [];
  if (!items.some(({ kind, start, end }) => kind === "invalid" && start <= offset && offset <= end)) return analysis;
  const end = offset + (/^[\w'.]*\w'*/.exec(file.text.slice(offset))?.[0].length ?? 0);
  return analyser.tryOut(file.path, repaired(file.path, file.text.slice(0, end), file.text.slice(end)));
}

/** The path of the module that declares it. Built-in and compiled things have none. */
export function originOf(analyser: Analyser, analysis: Analysis, meaning: Meaning): string | undefined {
  if ("id" in meaning) return analysis.module.path;
  const known = analyser.origins.get(meaning);
  if (known !== undefined) return known;
  const holder = "owner" in meaning ? meaning.owner : meaning;
  // An exception's owner is the built-in `exn`.
  if (holder.module === "" && "tag" in meaning) {
    const declares = (name: string): boolean =>
      analyser.library.interface(name)?.constructors(meaning.name).includes(meaning) === true;
    const name = ["Pervasives", ...analysis.imports.keys()].find(declares);
    return name && analyser.libraryPath(name);
  }
  const moduleId = "linkage" in holder ? holder.erlangModule : holder.home;
  if (moduleId.startsWith(LIBRARY_PREFIX)) return analyser.libraryPath(holder.module);
  return holder.module === analysis.module.name ? analysis.module.path : undefined;
}

/** The same for every occurrence of one thing, in a `.br`, its `.bri` and their users. */
export function identityOf(analyser: Analyser, analysis: Analysis, meaning: Meaning): string {
  if ("id" in meaning) return `local ${analysis.module.path} ${meaning.start}`;
  if ("owner" in meaning && meaning.owner.module !== "")
    return `${meaning.name} of ${identityOf(analyser, analysis, meaning.owner)}`;
  const origin = originOf(analyser, analysis, meaning);
  if ("hiddenIndex" in meaning) return `type ${origin ?? meaning.home} ${meaning.name} ${meaning.hiddenIndex}`;
  if (!("linkage" in meaning)) return `constructor ${origin} ${meaning.name}`;
  // A value that later ones hide is told apart by how many they are.
  const namesakes =
    origin !== analysis.module.path
      ? []
      : analysis.names.occurrences.filter(
          (each) =>
            each.defines &&
            each.meaning.name === meaning.name &&
            "linkage" in each.meaning &&
            each.file.path === origin,
        );
  const index = namesakes.findIndex((each) => each.meaning === meaning);
  return `value ${origin ?? meaning.erlangModule} ${meaning.name} ${index < 0 ? 0 : namesakes.length - 1 - index}`;
}

export function occurrencesIn(analyser: Analyser, analysis: Analysis, name: string, identity: string): Occurrence[] {
  const known = new Map<Meaning, string>();
  return analysis.names.occurrences.filter(({ meaning }) => {
    if (meaning.name !== name) return false;
    if (!known.has(meaning)) known.set(meaning, identityOf(analyser, analysis, meaning));
    return known.get(meaning) === identity;
  });
}

/** The implementation's first, then the interface's. */
export function definitionsOf(analyser: Analyser, analysis: Analysis, meaning: Meaning): Place[] {
  const origin = originOf(analyser, analysis, meaning);
  if (origin === undefined) return [];
  const definer = origin === analysis.module.path ? analysis : analyser.analyse(origin);
  const identity = identityOf(analyser, analysis, meaning);
  const found = occurrencesIn(analyser, definer, meaning.name, identity).filter((each) => each.defines);
  if (found.length > 0 || !("linkage" in meaning)) return found.reverse();
  // Its definition does not parse.
  return treesOf(definer.module).flatMap((tree) =>
    declarationsOf(tree)
      .filter(({ name, kind }) => name.text === meaning.name && kind === SymbolKind.Function)
      .map(({ name }) => ({ ...name, file: tree.file })),
  );
}

export function definitionAt(analyser: Analyser, cursor: Cursor): Place | undefined {
  const found = nameAt(analyser, cursor);
  if (found !== undefined) {
    const places = definitionsOf(analyser, found.analysis, found.occurrence.meaning);
    // From a definition it leads to the interface, and back.
    return places.find((place) => !isAt(place, cursor)) ?? places[0];
  }
  const name = analysisAt(analyser, cursor).names.modules.find((each) => isAt(each, cursor));
  const path = name && analyser.pathOf(name.text, cursor.file.path);
  const file = path === undefined ? undefined : analyser.parse(path).tree?.file;
  return file && { file, start: 0, end: 0 };
}

/** The modules that could mention it. */
export function modulesToSearch(analyser: Analyser, { analysis, occurrence: { meaning } }: Found): string[] {
  const { path } = analysis.module;
  if ("id" in meaning) return [path];
  const paths = new Set([path, originOf(analyser, analysis, meaning) ?? path, ...analyser.sources.around(path).own]);
  return [...paths].filter((each) =>
    treesOf(analyser.parse(each)).some(({ file }) => file.text.includes(meaning.name)),
  );
}

export function referencesTo(analyser: Analyser, found: Found): Occurrence[] {
  const { meaning } = found.occurrence;
  const identity = identityOf(analyser, found.analysis, meaning);
  const all = modulesToSearch(analyser, found).flatMap((path) =>
    occurrencesIn(analyser, "id" in meaning ? found.analysis : analyser.analyse(path), meaning.name, identity),
  );
  return [...new Map(all.map((each) => [`${each.file.path} ${each.start}`, each])).values()];
}
