// `bran.json`: finding it, and checking what it says.
import { existsSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { FileProblem } from "../../graph/file-tree.ts";
import { isObject, SettingsFile } from "./settings-file.ts";

export const MANIFEST = "bran.json";
export const MANIFEST_FORMAT = 1;

const KEYS = ["format", "name", "version", "description", "applications", "start", "dependencies", "lint"];
const DEPENDENCY_KINDS = ["path", "git", "otp"] as const;
export const LINT_KEYS = ["modules", "rules"];
export const LINT_RULE_KEYS = ["severity", "options"];

export type Dependency =
  | { readonly kind: "path" | "otp"; readonly name: string; readonly path: string }
  | { readonly kind: "git"; readonly name: string; readonly url: string; readonly ref: string };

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
  readonly manifest: SettingsFile;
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

/** Throws `FileProblem`. */
export function loadProject(folder: string): Project {
  const root = relative(".", folder) || ".";
  const path = join(root, MANIFEST);
  const manifest = SettingsFile.read(path, MANIFEST_FORMAT);
  if (manifest === undefined) throw new FileProblem(`cannot read ${path}: there is no such file`);
  const wrong = (key: string, wanted: string): FileProblem => manifest.wrong([key], wanted);
  const { json } = manifest;
  const { name, version = "0.1.0", description = "", applications = [], start = null, dependencies = {} } = json;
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
    if (typeof dependency === "string") throw manifest.wrong(["dependencies", key], dependency, DEPENDENCY_KINDS);
    // Elsewhere bytes that do not decode do little harm, and draw a warning.
    if (isObject(value) && String(value[dependency.kind]).includes("\ufffd")) manifest.requireDecoded();
    return dependency;
  });
  return { root, name, version, description, applications, start, dependencies: needed, manifest };
}

/** Unknown keys are allowed, for other tools and later versions, but one that is nearly a known key is probably a slip. */
export function manifestWarnings({ manifest, dependencies }: Project): Diagnostic[] {
  const { lint } = manifest.json;
  const rules = isObject(lint) && isObject(lint.rules) ? Object.keys(lint.rules) : [];
  return [
    ...manifest.textWarnings(),
    ...manifest.misspeltKeys([], KEYS),
    ...dependencies.flatMap(({ name }) => manifest.misspeltKeys(["dependencies", name], [...DEPENDENCY_KINDS, "ref"])),
    ...manifest.misspeltKeys(["lint"], LINT_KEYS),
    ...rules.flatMap((name) => manifest.misspeltKeys(["lint", "rules", name], LINT_RULE_KEYS)),
  ].sort((a, b) => a.start - b.start);
}

/** Or what it should have been. */
function dependencyOf(root: string, name: string, value: unknown): Dependency | string {
  if (!isApplicationName(name)) return `named by ${NAME_RULE}`;
  const forms = 'one of { "path": FOLDER }, { "git": URL, "ref": REF } and { "otp": FOLDER }';
  if (!isObject(value)) return forms;
  const [kind, ...others] = DEPENDENCY_KINDS.filter((key) => key in value);
  const place = value[kind];
  if (others.length > 0 || typeof place !== "string" || !/^\P{Cc}+$/u.test(place)) return forms;
  if (kind !== "git") return { kind, name, path: relative(".", resolve(root, place)) || "." };
  if ("branch" in value || "tag" in value || "rev" in value) return 'given its branch, tag or commit as "ref"';
  const { ref = "HEAD" } = value;
  if (place.startsWith("-") || /^[\w+.-]+::/.test(place)) return "given the URL or the path of a git repository";
  if (typeof ref !== "string" || !/^\w[\w./+@-]*$/.test(ref)) return 'given a branch, a tag or a commit as its "ref"';
  return { kind, name, url: place, ref };
}
