// The "lint" key of `bran.json`: the project's own rules, and how each rule is set.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { FileProblem } from "../../build/graph/file-tree.ts";
import { requireOwnProcess } from "../../build/graph/host.ts";
import {
  LINT_KEYS,
  LINT_RULE_KEYS,
  MANIFEST,
  manifestWarnings,
  type Project,
} from "../../build/project/settings/manifest.ts";
import { isObject, type Json, meantKey } from "../../build/project/settings/settings-file.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Rule } from "./rule.ts";
import { BUILT_IN_RULES } from "./rules/index.ts";
import { type ActiveRule, guarded, reasonOf } from "./run.ts";

export interface Settings {
  readonly known: Rule[];
  readonly active: ActiveRule[];
  /** Modules that could not be loaded. */
  readonly failures: string[];
  /** About `bran.json` itself. */
  readonly warnings: Diagnostic[];
}

/** Runs the modules that the project names, but never those of its dependencies. Throws `FileProblem`. */
export async function loadSettings(project: Project | undefined): Promise<Settings> {
  if (project === undefined) {
    const active = BUILT_IN_RULES.map((rule) => ({ rule, severity: undefined, options: { ...rule.options } }));
    return { known: [...BUILT_IN_RULES], active, failures: [], warnings: [] };
  }
  const { manifest } = project;
  const path = join(project.root, MANIFEST);
  const wrong = (key: string, wanted: string): FileProblem => manifest.wrong(key.split("."), wanted);
  const warnings = manifestWarnings(project);
  const section = manifest.json.lint ?? {};
  if (!hasOnly(section, LINT_KEYS)) throw wrong("lint", 'an object with only "modules" and "rules"');
  const { modules = [], rules = {} } = section;
  if (!isStrings(modules)) throw wrong("lint.modules", 'a list such as ["./lint/my-rule.mjs"]');
  if (!isObject(rules)) throw wrong("lint.rules", 'an object such as { "unused-name": "off" }');

  if (modules.length > 0) requireOwnProcess();
  const known = [...BUILT_IN_RULES];
  const failures: string[] = [];
  for (const specifier of modules) {
    try {
      for (const rule of await guarded(() => importRules(specifier, path))) {
        if (known.some(({ name }) => name === rule.name)) throw new Error(`there is already a rule ${rule.name}`);
        known.push(rule);
      }
    } catch (thrown) {
      failures.push(`${path}: cannot load the rules of ${specifier}: ${reasonOf(thrown)}`);
    }
  }
  const names = known.map(({ name }) => name);
  const unknown = Object.keys(rules).find((name) => !isKnownOrClose(name, names));
  if (failures.length === 0) warnings.push(...manifest.misspeltKeys(["lint", "rules"], names));
  // It may be a rule of a module that failed.
  if (unknown !== undefined && failures.length === 0)
    throw wrong(`lint.rules.${unknown}`, `the name of a rule: ${names.join(", ")}`);

  const active = known.flatMap((rule): ActiveRule[] => {
    const key = `lint.rules.${rule.name}`;
    const given = Object.hasOwn(rules, rule.name) ? rules[rule.name] : {};
    const setting = typeof given === "string" ? { severity: given } : given;
    const forms = '"off", "warning", "error", or an object with "severity" and "options"';
    if (!hasOnly(setting, LINT_RULE_KEYS)) throw wrong(key, forms);
    const { severity, options = {} } = setting;
    if (severity === "off") return [];
    if (severity !== undefined && severity !== "warning" && severity !== "error") throw wrong(key, forms);
    const defaults = rule.options ?? {};
    const optionNames = Object.keys(defaults);
    warnings.push(...manifest.misspeltKeys(["lint", "rules", rule.name, "options"], optionNames));
    const chosen = Object.entries(isObject(options) ? options : {}).filter(([name]) => optionNames.includes(name));
    const fits =
      hasOnly(options, optionNames) &&
      chosen.every(([name, value]) => defaults[name] === null || shapeOf(value) === shapeOf(defaults[name]));
    if (!fits) throw wrong(`${key}.options`, `like the defaults, which are ${JSON.stringify(defaults)}`);
    return [{ rule, severity, options: { ...defaults, ...Object.fromEntries(chosen) } }];
  });
  return { known, active, failures, warnings };
}

async function importRules(specifier: string, manifest: string): Promise<Rule[]> {
  const loaded: { default?: unknown } = await import(pathToFileURL(locate(specifier, manifest)).href);
  const rules: unknown[] = [loaded.default].flat();
  if (rules.every(isRule)) return rules;
  throw new Error(
    "its default export must be a rule, or a list of rules, each with a `name` such as my-rule, a `description` and a function `create`",
  );
}

function locate(specifier: string, manifest: string): string {
  const beside = resolve(manifest, "..", specifier);
  return existsSync(beside) ? beside : createRequire(resolve(manifest)).resolve(specifier);
}

function isRule(value: unknown): value is Rule {
  if (!isObject(value)) return false;
  const { name, description, create, tags = [], options = {} } = value;
  const isNamed = typeof name === "string" && /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name);
  return (
    isNamed && typeof description === "string" && typeof create === "function" && isStrings(tags) && isObject(options)
  );
}

/** A key that is only close to a known one is ignored, with a warning. */
function isKnownOrClose(key: string, known: readonly string[]): boolean {
  return known.includes(key) || meantKey(key, known) !== null;
}

function hasOnly(value: unknown, keys: readonly string[]): value is Json {
  return isObject(value) && Object.keys(value).every((key) => isKnownOrClose(key, keys));
}

function isStrings(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((each) => typeof each === "string");
}

function shapeOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "list" : typeof value;
}
