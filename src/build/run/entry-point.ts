// Checks that a module has a `main` that the launcher can call.
import { type Diagnostic, errorAt, type Message } from "../../diagnostics/diagnostic.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import { printType } from "../../infer/print/type.ts";
import { nearestName } from "../../infer/scope/near-name.ts";
import { Places } from "../../infer/scope/places.ts";
import { listDeclaration, stringType } from "../../infer/types/builtins.ts";
import { argumentsOf, declarationOf, expand } from "../../infer/types/expand.ts";
import type { Global, ModuleInterface, Type } from "../../infer/types/types.ts";
import { isUnit, soleParameter } from "../../infer/types/unit-functions.ts";

export interface EntryPoint {
  readonly erlangName: string;
  /** 0 for a `var`, which gives the function. */
  readonly arity: number;
  readonly takesArguments: boolean;
}

interface Checked {
  readonly interface: ModuleInterface;
  readonly inferred: ModuleInterface;
}

export function findEntryPoint(tree: SyntaxTree, module: Checked): EntryPoint | Diagnostic {
  return entryPointOf(module.interface) ?? refusal(tree, module, module.interface.value("main"));
}

export function entryPointOf(module: ModuleInterface): EntryPoint | undefined {
  const main = module.value("main");
  const takesArguments = main && takesList(main.type);
  if (main === undefined || takesArguments === undefined) return undefined;
  return { erlangName: module.erlangName, arity: main.linkage.kind === "value" ? 0 : 1, takesArguments };
}

/** Undefined if it cannot be called with either `()` or the arguments, or would then wait for more. */
function takesList(type: Type): boolean | undefined {
  const parameter = soleParameter(type);
  if (parameter === null) return undefined;
  if (isUnit(parameter)) return false;
  const item = argumentsOf(parameter, listDeclaration)?.[0];
  if (item !== undefined && declarationOf(item) === stringType.declaration) return true;
  return expand(item ?? parameter).kind === "variable" ? true : undefined;
}

function refusal(tree: SyntaxTree, { inferred }: Checked, main: Global | undefined): Diagnostic {
  const { values } = new Places(tree);
  const at = (name: string | null, message: Message): Diagnostic => {
    const { start, end } = values.get(name ?? "") ?? { start: 0, end: 0 };
    return errorAt(tree.file, { start, end }, message);
  };
  if (main !== undefined) return at("main", wrongType(printType(main.type, inferred.name)));
  const hidden = inferred.value("main");
  if (hidden !== undefined) return at("main", notExported(tree.file.baseName, printType(hidden.type, inferred.name)));
  const near = nearestName("main", values.keys());
  return at(near, missing(tree.file.baseName, near));
}

function missing(file: string, near: string | null): Message {
  return {
    code: "no-main",
    title: `${file} has no \`main\`, so it cannot be run`,
    hint: near === null ? "Add `def main () = ...`, where the program starts." : `Should \`${near}\` be \`main\`?`,
  };
}

function notExported(file: string, type: string): Message {
  return {
    code: "hidden-main",
    title: `\`main\` cannot be called, since ${file}i does not list it`,
    hint: `Add \`def main : ${type}\` to ${file}i.`,
  };
}

function wrongType(type: string): Message {
  return {
    code: "bad-main",
    title: "`main` must be a function of one parameter, which is `()` or the list of arguments",
    details: [`Its type is \`${type}\`.`],
    hint: "Write `def main () = ...`, or `def main (args : string list) = ...`.",
  };
}
