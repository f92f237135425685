// A JSON file of settings, such as `bran.json`: reading it as any editor saves it, and pointing at its keys.
import { type Diagnostic, warningAt } from "../../../diagnostics/diagnostic.ts";
import { SourceFile } from "../../../diagnostics/source.ts";
import { markedText, normalised } from "../../../front/lex/encodings.ts";
import { nearestName } from "../../../infer/scope/near-name.ts";
import { readBytesIfPresent } from "../../disk/files.ts";
import { FileProblem } from "../../graph/file-tree.ts";
import { type JsonKey, scanJson } from "./json-syntax.ts";

export type Json = Readonly<Record<string, unknown>>;

/** The keys that lead to a value, from the top. */
export type KeyPath = readonly string[];

const SAVE_AS_UTF8 = "save the file as UTF-8";

export function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export class SettingsFile {
  readonly json: Json;
  private readonly file: SourceFile;
  private readonly keys: readonly JsonKey[];
  /** Says which bytes did not decode, if any. They are U+FFFD in `json`. */
  private readonly misencoded: { readonly offset: number; readonly cause: string } | null;

  /** A JSON object whose `format` is one that this compiler reads. Undefined if there is no such file. */
  static read(path: string, format: number): SettingsFile | undefined {
    const bytes = readBytesIfPresent(path);
    return bytes && new SettingsFile(path, bytes, format);
  }

  private constructor(path: string, bytes: Uint8Array, format: number) {
    const { encoding, text: marked } = markedText(bytes);
    if (marked === null) throw new FileProblem(`${path}:1: this file seems to be ${encoding}: ${SAVE_AS_UTF8}`);
    const text = normalised(marked);
    const offset = text.search(/\p{Surrogate}/u);
    const likely = encoding === "UTF-8" ? ", but probably Windows-1252 or another code page" : "";
    this.misencoded = offset < 0 ? null : { offset, cause: `this line is not ${encoding}${likely}` };
    this.file = new SourceFile(path, text.replace(/\p{Surrogate}/gu, "\ufffd"));

    const scanned = scanJson(this.file.text);
    if (!Array.isArray(scanned)) {
      if (offset >= 0 && this.file.lineAt(offset) === this.file.lineAt(scanned.offset)) this.requireDecoded();
      throw this.problemAt(scanned.offset, `this is not valid JSON: ${scanned.cause}`);
    }
    this.keys = scanned;
    const json: unknown = JSON.parse(this.file.text);
    this.json = isObject(json) ? json : {};
    const given = this.json.format;
    if (typeof given === "number" && given > format) {
      throw new FileProblem(`${path} has format ${given}, and this Bran reads only ${format}: install a newer one`);
    }
    if (given !== format) {
      const hint = this.slipFor([], ["format"]);
      throw this.problemAt(
        hint?.start ?? this.offsetOf(["format"]),
        `this must be a JSON object with "format": ${format}${hint?.text ?? ""}`,
      );
    }
  }

  /** For a value that is wrong or missing. If a key that it needs has been misspelt, the message names that. */
  wrong(path: KeyPath, wanted: string, needed: readonly string[] = []): FileProblem {
    const hint = this.find(path) ? this.slipFor(path, needed) : this.slipFor(path.slice(0, -1), path.slice(-1));
    return this.problemAt(
      hint?.start ?? this.offsetOf(path),
      `"${path.join(".")}" must be ${wanted}${hint?.text ?? ""}`,
    );
  }

  /** Throws `FileProblem` if some of its bytes did not decode. */
  requireDecoded(): void {
    if (this.misencoded) throw this.problemAt(this.misencoded.offset, `${this.misencoded.cause}: ${SAVE_AS_UTF8}`);
  }

  /** Of bytes that did not decode, and of keys that a later one of the same name hides. */
  textWarnings(): Diagnostic[] {
    const warnings: Diagnostic[] = [];
    if (this.misencoded !== null) {
      const { offset, cause } = this.misencoded;
      const message = { code: "not-utf8", title: cause, hint: "Save the file as UTF-8." };
      warnings.push(warningAt(this.file, { start: offset, end: offset + 1 }, message));
    }
    const seen = new Map<string, JsonKey>();
    for (const key of this.keys) {
      const identity = `${key.object} ${key.name}`;
      const earlier = seen.get(identity);
      seen.set(identity, key);
      // Such keys are how people write comments in JSON.
      if (earlier === undefined || !/^[a-z]/i.test(key.name)) continue;
      const title = `the key "${key.name}" is ignored, since line ${this.file.lineAt(key.start)} has it again`;
      warnings.push(warningAt(this.file, earlier, { code: "repeated-key", title, hint: "Keep one of them." }));
    }
    return warnings;
  }

  /** Of each key of the object at `path` that is not one of `known`, but is close to one. */
  misspeltKeys(path: KeyPath, known: readonly string[]): Diagnostic[] {
    return this.keysIn(path).flatMap((key) => {
      const meant = meantKey(key.name, known);
      if (meant === null) return [];
      const title = `the key "${key.name}" is not known, so it is ignored`;
      return warningAt(this.file, key, { code: "misspelt-key", title, hint: `Did you mean "${meant}"?` });
    });
  }

  private slipFor(path: KeyPath, needed: readonly string[]): { start: number; text: string } | undefined {
    for (const { name, start } of this.keysIn(path)) {
      const meant = meantKey(name, needed);
      if (meant !== null) return { start, text: `. Did you mean "${meant}" for "${name}"?` };
    }
    return undefined;
  }

  private keysIn(path: KeyPath): JsonKey[] {
    const parent = this.find(path);
    return this.keys.filter((key) => key.parent === parent);
  }

  /** Null for the top, and undefined if there is no such key. As in `JSON.parse`, the last of a name counts. */
  private find(path: KeyPath): JsonKey | null | undefined {
    if (path.length === 0) return null;
    return this.keysIn(path.slice(0, -1))
      .filter(({ name }) => name === path.at(-1))
      .at(-1);
  }

  private offsetOf(path: KeyPath): number {
    return path.length === 0 ? 0 : (this.find(path)?.start ?? this.offsetOf(path.slice(0, -1)));
  }

  private problemAt(offset: number, text: string): FileProblem {
    return new FileProblem(`${this.file.path}:${this.file.lineAt(offset)}: ${text}`);
  }
}

/** The known key that `name` is a slip for, or the singular or a short form of, as in "deps". */
export function meantKey(name: string, known: readonly string[]): string | null {
  if (known.includes(name)) return null;
  const stem = name.toLowerCase().replace(/[sy]$/, "");
  const longer = known.filter((key) => name.length > 3 && key.startsWith(stem));
  return nearestName(name, known) ?? (longer.length === 1 ? longer[0] : null);
}
