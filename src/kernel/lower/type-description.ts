// A type as a constant, which guides `inspect`. `lib/runtime_inspect.br` declares the form.
import { builtinConstructors, exnType } from "../../infer/builtins.ts";
import { expand } from "../../infer/expand.ts";
import type { Constructor, ModuleInterface, Type, TypeDeclaration, TypeVariable } from "../../infer/types.ts";
import { atom, boolean, type Constant, integer, list, text, tuple } from "../constant.ts";

/** A type can be exponentially larger written out than in memory. Past this, values speak for themselves. */
const MAX_PARTS = 2000;
const MAX_DEPTH = 100;
const ANY = atom("any");

/**
 * The description of a function type's parameter, and the table of the declarations that it mentions.
 * `exn` is described with the exceptions of `modules`.
 */
export function describeParameter(modules: readonly ModuleInterface[], type: Type): [Constant, Constant] {
  const numbers = new Map<TypeDeclaration, number>();
  let parts = 0;

  const describe = (part: Type, parameters: readonly TypeVariable[], depth = 0): Constant => {
    const head = expand(part);
    const all = (types: readonly Type[]): Constant[] => types.map((one) => describe(one, parameters, depth + 1));
    if (++parts > MAX_PARTS || depth > MAX_DEPTH || head.kind === "arrow") return ANY;
    if (head.kind === "tuple") return tuple([atom("tuple"), list(all(head.items))]);
    if (head.kind === "variable") {
      return parameters.includes(head) ? tuple([atom("parameter"), integer(parameters.indexOf(head) + 1)]) : ANY;
    }
    const { declaration, args } = head;
    const { body } = declaration;
    if (body.kind === "abstract") return ANY;
    if (body.kind === "builtin" && body.name !== "exn") {
      if (["list", "array", "ref", "map"].includes(body.name)) return tuple([atom(body.name), ...all(args)]);
      if (body.name === "bitstring") return atom("binary");
      return ["char", "string", "binary", "atom"].includes(body.name) ? atom(body.name) : ANY;
    }
    if (!numbers.has(declaration)) numbers.set(declaration, numbers.size + 1);
    return tuple([atom("named"), integer(numbers.get(declaration) ?? 0), list(all(args))]);
  };

  const define = ({ name, body, parameters }: TypeDeclaration): Constant => {
    if (body.kind === "record") {
      const fields = body.fields.map((field) =>
        tuple([text(field.name), boolean(field.mutable), describe(field.type, parameters)]),
      );
      return tuple([atom("record"), atom(name), list(fields)]);
    }
    const constructors = (body.kind === "variant" ? body.constructors : knownExceptions(modules)).map((one) =>
      tuple([atom(one.tag), text(one.name), list(one.payload.map((item) => describe(item, parameters)))]),
    );
    return tuple([atom("variant"), list(constructors)]);
  };

  const signature = expand(type);
  const description = signature.kind === "arrow" ? describe(signature.parameter, []) : ANY;
  const table: Constant[] = [];
  // Defining one declaration can add others.
  for (const declaration of numbers.keys()) table.push(define(declaration));
  return [description, tuple(table)];
}

function knownExceptions(modules: readonly ModuleInterface[]): Constructor[] {
  return [...builtinConstructors, ...modules.flatMap((module) => module.declarations())].filter(
    (one): one is Constructor => "owner" in one && one.owner === exnType.declaration,
  );
}
