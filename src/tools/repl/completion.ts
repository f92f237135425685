// What Tab offers: commands, names in scope, modules and their members, and files after `:load`.

import { readdirSync } from "node:fs";
import { folderOf } from "../../build/graph/file-tree.ts";
import { sourceFromText } from "../../front/lex/decode.ts";
import { keywords } from "../../front/lex/tokens.ts";
import { builtinConstructors, builtinDeclarations } from "../../infer/types/builtins.ts";
import type { ModuleInterface, Namespace } from "../../infer/types/types.ts";
import type { Modules } from "./modules.ts";
import { parsePhrase } from "./phrase.ts";
import type { Scope } from "./scope.ts";

export const COMMANDS = [":help", ":load", ":quit", ":type"];

const NAMESPACES: readonly Namespace[] = ["value", "constructor", "exception", "type", "field"];

/** The candidates for the end of `line`, and the part of it that they would replace. */
export function complete(line: string, scope: Scope, modules: Modules): [string[], string] {
  const path = /^\s*:l\w*\s+(.*)$/.exec(line)?.[1];
  const word = path ?? /^\s*(:\w*)$/.exec(line)?.[1] ?? /(?:\b[A-Z][\w']*\.)?[\w']*$/.exec(line)?.[0] ?? "";
  let candidates: string[];
  try {
    candidates = path === undefined ? namesFor(word, scope, modules) : filesIn(folderOf(path));
  } catch {
    // A folder or a module cannot be read. Entering the line will say so.
    candidates = [];
  }
  return [[...new Set(candidates)].filter((each) => each.startsWith(word)).sort(), word];
}

function namesFor(word: string, scope: Scope, modules: Modules): string[] {
  if (word.startsWith(":")) return COMMANDS;
  if (word.includes(".")) {
    const [name] = word.split(".");
    const module = modules.reach(parsePhrase(sourceFromText("input", `open ${name}`))).findModule(name);
    return module === undefined ? [] : membersOf(module).map((member) => `${name}.${member}`);
  }
  return [
    ...scope.opened.flatMap(membersOf),
    ...[...builtinConstructors, ...builtinDeclarations].map(({ name }) => name),
    ...modules.names().map((name) => `${name}.`),
    ...keywords().map(([keyword]) => keyword),
  ];
}

function membersOf(module: ModuleInterface): string[] {
  return NAMESPACES.flatMap((namespace) => module.names(namespace));
}

function filesIn(folder: string): string[] {
  return readdirSync(folder || ".", { withFileTypes: true })
    .filter((entry) => entry.isDirectory() || entry.name.endsWith(".br"))
    .map((entry) => `${folder}${entry.name}${entry.isDirectory() ? "/" : ""}`);
}
