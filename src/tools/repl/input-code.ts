// A checked input as a module. Each `var` becomes a step, which the VM calls once and whose values it keeps as
// persistent terms, and each of its names a function that fetches one. So every process sees the same value.
import type { Span } from "../../diagnostics/source.ts";
import { blockOf, functionOf, useOf } from "../../infer/expressions/synthesize.ts";
import { Declared } from "../../infer/scope/declared.ts";
import type { Definition, Expression, TypedModule } from "../../infer/typed-tree.ts";
import { dynamicType, exnType } from "../../infer/types/builtins.ts";
import { arrowType, type Global, type ModuleInterface, type Type } from "../../infer/types/types.ts";
import { CodeGenerator } from "../../pipeline/back-end/code-generator.ts";
import type { Library } from "../../pipeline/library.ts";
import { RESULT } from "./phrase.ts";
import { type Checked, SHELL } from "./scope.ts";

export interface Step {
  readonly name: string;
  /** An expression's value has no key, since it is only shown. */
  readonly bindings: readonly { readonly key: string | null; readonly type: Type }[];
}

export interface InputCode {
  readonly erlangName: string;
  readonly beam: Uint8Array;
  readonly steps: readonly Step[];
  /** Declares every exception that the shell knows. */
  readonly exceptions: ModuleInterface;
}

const FETCH: Global = {
  name: "fetch",
  module: SHELL,
  erlangModule: "",
  type: arrowType(dynamicType, dynamicType),
  linkage: {
    ...{ kind: "external", module: "persistent_term", function: "get", arity: 1 },
    ...{ dropsUnit: false, callbackArities: [-1], returnsUnit: false },
  },
};

/** `known` are the modules whose exceptions can be shown by name. Throws `LimitError`. */
export function generateInput(checked: Checked, known: readonly ModuleInterface[], library: Library): InputCode {
  const { file, whole, input, locals } = checked.context;
  const { erlangName } = whole;
  const exported = new Set(whole.values.values());
  const steps: Step[] = [];
  const definitions = checked.definitions.flatMap((definition): Definition[] => {
    if (definition.kind !== "value") return [definition];
    const { start, end, pattern, value, bindings } = definition;
    const name = `(input ${steps.length + 1})`;
    const keyOf = (index: number): string => `${erlangName}:${name}:${index}`;
    steps.push({
      name,
      bindings: bindings.map(({ local }, index) => ({
        key: local.name === RESULT ? null : keyOf(index),
        type: local.type,
      })),
    });
    const step: Global = {
      name,
      module: SHELL,
      erlangModule: erlangName,
      type: dynamicType,
      linkage: { kind: "value" },
    };
    exported.add(step);
    const items = bindings.map(({ local }) => useOf(local));
    const values: Expression = { kind: "list", start, end, type: dynamicType, items };
    return [
      withoutParameters(step, blockOf(definition, [{ kind: "var", start, end, pattern, value }], values)),
      ...bindings.map(({ global }, index) =>
        withoutParameters(global, fetching(definition, keyOf(index), global.type)),
      ),
    ];
  });
  const exceptions = new Declared(SHELL, erlangName);
  for (const each of [whole, ...known].flatMap((module) => module.declarations())) {
    if ("tag" in each && each.owner === exnType.declaration) exceptions.addException(each);
  }
  const module: TypedModule = {
    file,
    outline: input.tree.outline,
    interface: exceptions,
    inferred: whole,
    namedModules: () => [exceptions],
    definitions,
    exported,
    exportedNames: Array.from(exported, ({ name }) => name),
    attributes: [],
    roles: { onLoad: null, natives: new Map() },
    localCount: locals.count,
  };
  const { beam } = new CodeGenerator(module, library, { output: "beam", verify: true }).finish(module);
  if (beam === null) throw new Error("no code was made");
  return { erlangName, beam, steps, exceptions };
}

function withoutParameters(global: Global, body: Expression): Definition {
  return { kind: "function", start: body.start, end: body.end, global, value: functionOf(body, [], body) };
}

function fetching({ start, end }: Span, key: string, type: Type): Expression {
  const callee: Expression = { kind: "global", start, end, type: FETCH.type, global: FETCH };
  const name: Expression = { kind: "literal", start, end, type: dynamicType, literal: { kind: "atom", value: key } };
  return { kind: "apply", start, end, type, callee, args: [name], order: null };
}
