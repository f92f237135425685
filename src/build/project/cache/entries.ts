// What the last build knew of each module. The file is a hash of the rest, a newline, and JSON.
// An entry is believed only if its source, its imports and its output all still have the hashes that it holds.
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { SourceFile } from "../../../diagnostics/source.ts";
import { readBytesIfPresent } from "../../disk/files.ts";
import { hash } from "./hash.ts";

const FORMAT_VERSION = 1;

export interface Entry {
  readonly sourceHash: string;
  /** The key that each module which it names had. */
  readonly imports: readonly (readonly [name: string, key: string])[];
  /** The name of its file in the output folder. */
  readonly output: string;
  readonly outputHash: string;
  readonly interfaceHash: string;
  /** The modules whose types are in its interface. */
  readonly exposes: readonly string[];
  /** From `storeWarnings`. */
  readonly warnings: string;
}

export interface Cache {
  readonly compiler: string;
  readonly settings: string;
  readonly entries: ReadonlyMap<string, Entry>;
}

export function readCache(path: string): Cache | "missing" | "damaged" {
  const bytes = readBytesIfPresent(path);
  if (bytes === undefined) return "missing";
  const [sum, body = ""] = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString().split("\n");
  if (sum !== hash(body)) return "damaged";
  const { version, compiler, settings, entries } = JSON.parse(body);
  return version === FORMAT_VERSION ? { compiler, settings, entries: new Map(entries) } : "missing";
}

export function cacheText({ compiler, settings, entries }: Cache): string {
  const body = JSON.stringify({ version: FORMAT_VERSION, compiler, settings, entries: [...entries] });
  return `${hash(body)}\n${body}`;
}

/** Files go by their base names, since the next build may be started from another folder. */
export function storeWarnings(warnings: readonly Diagnostic[]): string {
  if (warnings.length === 0) return "";
  const texts = new Map<string, string>();
  const places = JSON.stringify(warnings, (key, value) => {
    if (key !== "file") return value;
    texts.set(value.baseName, value.text);
    return value.baseName;
  });
  return JSON.stringify([[...texts], places]);
}

export function restoreWarnings(stored: string, pathOf: (baseName: string) => string): Diagnostic[] {
  if (stored === "") return [];
  const [texts, places]: [[string, string][], string] = JSON.parse(stored);
  const files = new Map(texts.map(([name, text]) => [name, new SourceFile(pathOf(name), text)]));
  return JSON.parse(places, (key, value) => (key === "file" ? files.get(value) : value));
}
