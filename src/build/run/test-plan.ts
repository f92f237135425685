// Finds a module's tests, and makes the plan that lib/runtime/runtime_test.br carries out.
import { type Diagnostic, type Message, warningAt } from "../../diagnostics/diagnostic.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import { printType } from "../../infer/print/type.ts";
import { Places } from "../../infer/scope/places.ts";
import type { ModuleInterface } from "../../infer/types/types.ts";
import { isUnit, soleParameter } from "../../infer/types/unit-functions.ts";
import { atom, integer, list, text, tuple } from "../../kernel/ir/constant.ts";
import { libraryModule } from "../../modules/library-names.ts";
import type { Bundle } from "./bundle.ts";
import type { EntryPoint } from "./entry-point.ts";
import { encodeTerm, guideTerm } from "./launcher.ts";

/** Its one argument is the plan. */
export const TEST_RUNNER: EntryPoint = { erlangName: libraryModule("runtime_test"), arity: 1, takesArguments: true };

export interface Test {
  /** `Module.name_test` */
  readonly title: string;
  /** `path:line` */
  readonly place: string;
  readonly erlangModule: string;
  readonly name: string;
  /** 0 for a `var`, which gives the function. */
  readonly arity: number;
}

export interface TestPlan {
  readonly tests: readonly Test[];
  readonly limitMs: number;
  /** How many the filter has left out. */
  readonly leftOut: number;
}

/** In the order of the source. What is named as a test and cannot be run gets a warning. */
export function findTests(tree: SyntaxTree, module: ModuleInterface): { tests: Test[]; warnings: Diagnostic[] } {
  const { file } = tree;
  const tests: Test[] = [];
  const warnings: Diagnostic[] = [];
  for (const [name, place] of new Places(tree).values) {
    if (!name.endsWith("_test")) continue;
    const value = module.value(name);
    if (value === undefined) {
      warnings.push(warningAt(file, place, hidden(name, file.baseName)));
    } else if (!isUnit(soleParameter(value.type))) {
      warnings.push(warningAt(file, place, wrongType(name, printType(value.type, module.name))));
    } else {
      tests.push({
        title: `${module.name}.${name}`,
        place: `${file.path}:${file.lineAt(place.start)}`,
        erlangModule: module.erlangName,
        name,
        arity: value.linkage.kind === "value" ? 0 : 1,
      });
    }
  }
  return { tests, warnings };
}

/** The runner's type `plan`. */
export function encodePlan({ tests, limitMs, leftOut }: TestPlan, bundle: Bundle): Uint8Array {
  const terms = tests.map(({ title, place, erlangModule, name, arity }) =>
    tuple([atom("test"), text(title), text(place), atom(erlangModule), atom(name), integer(arity)]),
  );
  return encodeTerm(tuple([atom("plan"), list(terms), integer(limitMs), integer(leftOut), guideTerm(bundle)]));
}

function hidden(name: string, file: string): Message {
  return {
    code: "hidden-test",
    title: `\`${name}\` is not run, since ${file}i does not list it`,
    hint: `Add \`def ${name} : unit -> unit\` to ${file}i.`,
  };
}

function wrongType(name: string, type: string): Message {
  return {
    code: "bad-test",
    title: `\`${name}\` is not run, since a test is a function whose one parameter is \`()\``,
    details: [`Its type is \`${type}\`.`],
    hint: `Write \`def ${name} () = ...\`. If it is not a test, give it a name that does not end in \`_test\`.`,
  };
}
