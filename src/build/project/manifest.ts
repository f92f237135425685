// `bran.json`: finding it, and checking what it says.
import { existsSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { FileProblem } from "../file-tree.ts";
import { readBytesIfPresent } from "../files.ts";

export const MANIFEST = "bran.json";
export const MANIFEST_FORMAT = 1;

export type Dependency =
  | { readonly kind: "path" | "otp"; readonly name: string; readonly path: string }
  | { readonly kind: "git"; readonly name: string; readonly url: string; readonly ref: string };

export type Json = Readonly<Record<string, unknown>>;

export interface Project {
  /** Relative to the current folder, which is ".", so that messages have short paths. */
  readonly root: string;
  readonly name: string;
  readonly version: string;
  readonly description: string;
  /** OTP's own applications that must be started first, such as `crypto`. */
  readonly applications: readonly string[];
  /** The Erlang name of the application's callback module. */
  readonly start: string | null;
  readonly dependencies: readonly Dependency[];
  /** The whole of `bran.json`, with the keys that mean nothing here. */
  readonly manifest: Json;
}

export function isApplicationName(name: unknown): name is string {
  return typeof name === "string" && /^[a-z][A-Za-z0-9_]{0,199}$/.test(name);
}

export const NAME_RULE = "a lower-case letter followed by ASCII letters, digits and _";

/** The project that holds this folder. Throws `FileProblem`. */
export function findProject(folder = "."): Project | undefined {
  for (let at = resolve(folder); ; at = dirname(at)) {
    if (existsSync(join(at, MANIFEST))) return loadProject(at);
    if (basename(at) === "") return undefined;
  }
}

export function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A JSON object whose `format` is one that this compiler reads. Undefined if there is no such file. */
export function readVersioned(path: string, format: number): Json | undefined {
  const bytes = readBytesIfPresent(path);
  if (bytes === undefined) return undefined;
  const text = Buffer.from(bytes)
    .toString()
    .replace(/^\ufeff/, "");
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const [cause, offset] = (error as Error).message.split(/(?: in JSON)? at position /);
    const line = offset === undefined ? "" : `:${text.slice(0, Number.parseInt(offset, 10)).split("\n").length}`;
    throw new FileProblem(`${path}${line}: this is not valid JSON: ${cause.replace(/\s+/g, " ")}`);
  }
  if (isObject(json) && json.format === format) return json;
  if (isObject(json) && typeof json.format === "number" && json.format > format) {
    throw new FileProblem(`${path} has format ${json.format}, and this Bran reads only ${format}: install a newer one`);
  }
  throw new FileProblem(`${path} must be a JSON object with "format": ${format}`);
}

/** Throws `FileProblem`. */
export function loadProject(folder: string): Project {
  const root = relative(".", folder) || ".";
  const path = join(root, MANIFEST);
  const manifest = readVersioned(path, MANIFEST_FORMAT);
  if (manifest === undefined) throw new FileProblem(`cannot read ${path}: there is no such file`);
  const wrong = (key: string, wanted: string): FileProblem => new FileProblem(`${path}: "${key}" must be ${wanted}`);
  const { name, version = "0.1.0", description = "", applications = [], start = null, dependencies = {} } = manifest;
  if (!isApplicationName(name)) throw wrong("name", NAME_RULE);
  if (name === "bran") throw wrong("name", 'other than "bran", which is the standard library');
  if (typeof version !== "string" || !/^\w[\w.+-]*$/.test(version)) throw wrong("version", 'a string such as "1.0.0"');
  if (typeof description !== "string") throw wrong("description", "a string");
  if (!Array.isArray(applications) || !applications.every(isApplicationName)) {
    throw wrong("applications", 'a list of names, such as ["crypto"]');
  }
  if (start !== null && !isApplicationName(start))
    throw wrong("start", 'the Erlang name of a module, such as "my_app"');
  if (!isObject(dependencies)) throw wrong("dependencies", 'an object, such as { "util": { "path": "../util" } }');
  const needed = Object.entries(dependencies).map(([key, value]) => {
    const dependency = dependencyOf(root, key, value);
    if (typeof dependency === "string") throw wrong(`dependencies.${key}`, dependency);
    return dependency;
  });
  return { root, name, version, description, applications, start, dependencies: needed, manifest };
}

/** Or what it should have been. */
function dependencyOf(root: string, name: string, value: unknown): Dependency | string {
  if (!isApplicationName(name)) return `named by ${NAME_RULE}`;
  const forms = 'one of { "path": FOLDER }, { "git": URL, "ref": REF } and { "otp": FOLDER }';
  if (!isObject(value)) return forms;
  const [kind, ...others] = (["path", "git", "otp"] as const).filter((key) => key in value);
  const place = value[kind];
  if (others.length > 0 || typeof place !== "string" || !/^\P{Cc}+$/u.test(place)) return forms;
  if (kind !== "git") return { kind, name, path: relative(".", resolve(root, place)) || "." };
  if ("branch" in value || "tag" in value || "rev" in value) return 'given its branch, tag or commit as "ref"';
  const { ref = "HEAD" } = value;
  if (place.startsWith("-") || /^[\w+.-]+::/.test(place)) return "given the URL or the path of a git repository";
  if (typeof ref !== "string" || !/^\w[\w./+@-]*$/.test(ref)) return 'given a branch, a tag or a commit as its "ref"';
  return { kind, name, url: place, ref };
}
