import type * as Syntax from "../../../front/syntax.ts";
import { pathsIn } from "../nodes.ts";
import type { Rule } from "../rule.ts";

export const unusedConstructor: Rule = {
  name: "unused-constructor",
  description: "a constructor or an exception that is neither used nor exported",
  tags: ["unused"],
  create: (context) => ({
    end() {
      const { items } = context.syntax;
      const mentioned = new Set(pathsIn(items).map(({ text }) => text));
      const types = items.flatMap((item) => (item.kind === "type" ? item.definitions : []));
      const foreign = typesSharedWithErlang(items, types);
      const constructors = types.flatMap(({ name, body }) =>
        body.kind === "variant" && !foreign.has(name.text) ? body.constructors : [],
      );
      const exceptions = items.flatMap((item) => (item.kind === "exception" ? item.definition : []));
      for (const { name } of constructors.concat(exceptions)) {
        if (mentioned.has(name.text) || context.module.interface.constructors(name.text).length > 0) continue;
        const hint = "Remove it, or list it in the `.bri`.";
        context.report({ span: name, message: `\`${name.text}\` is neither used nor exported`, hint });
      }
    },
  }),
};

/** Erlang code may make any constructor of a type that an `external` mentions, or that has tags of its own. */
function typesSharedWithErlang(items: Syntax.Item[], types: Syntax.TypeDefinition[]): Set<string> {
  const names = new Set(pathsIn(items.filter(({ kind }) => kind === "external")).map(({ text }) => text));
  for (const { name, body } of types) {
    if (body.kind === "variant" && body.constructors.some(({ tag }) => tag !== null)) names.add(name.text);
  }
  for (const name of names) {
    for (const { text } of pathsIn(types.filter((type) => type.name.text === name))) names.add(text);
  }
  return names;
}
