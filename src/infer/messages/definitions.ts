// What is said about definitions, written types and limits.

import type { Message } from "../../diagnostics/diagnostic.ts";
import { MAX_ARITY, MAX_ATOM_BYTES } from "../../modules/limits.ts";
import { MAX_TYPE_DEPTH, MAX_TYPE_SIZE } from "../limits.ts";
import { printLiteral } from "../print/literal.ts";
import type { TypePrinter } from "../print/type.ts";
import { expand } from "../types/expand.ts";
import type { Constructor, Type, TypeDeclaration } from "../types/types.ts";
import { count, listed, thousands } from "./english.ts";

export type Repeatable = "type" | "type parameter" | "constructor" | "exception" | "field" | "function";

export function repeated(what: Repeatable, name: string): Message {
  return {
    code: "defined-twice",
    title: `the ${what} \`${name}\` is defined twice`,
    hint: "Rename or remove one of the two.",
  };
}

export function typeArity({ name, parameters }: TypeDeclaration, given: number): Message {
  const sample = parameters.map(() => "int").join(", ");
  const example = parameters.length === 1 ? `${sample} ${name}` : `(${sample}) ${name}`;
  return {
    code: "type-arity",
    title: `the type \`${name}\` takes ${count(parameters.length, "argument")}, but is given ${given === 0 ? "none" : given}`,
    hint:
      parameters.length === 0 ? `Write \`${name}\` alone.` : `Arguments come before the name, as in \`${example}\`.`,
  };
}

export function unboundTypeVariable(name: string | null, place: "type" | "exception"): Message {
  const code = "unbound-type-variable";
  if (name === null) return { code, title: "`_` cannot stand for a type in a definition", hint: "Write the type out." };
  if (place === "exception") {
    return {
      code,
      title: `an exception cannot hold the type variable \`'${name}\``,
      hint: "Give the payload one definite type.",
    };
  }
  return {
    code,
    title: `the type variable \`'${name}\` is not a parameter of this type`,
    hint: `Declare it before the type's name, as in \`type '${name} t = ...\`.`,
  };
}

export function cyclicAlias(cycle: readonly string[]): Message {
  const through = cycle.length > 1 ? `, through ${listed(cycle.slice(1))}` : "";
  return {
    code: "cyclic-alias",
    title: `the type alias \`${cycle[0]}\` contains itself${through}`,
    hint: `Only a variant or a record can be recursive. Give it a constructor: \`type ${cycle[0]} = Wrap of ...\`.`,
  };
}

export function sameTerm(name: string, rival: string, tag: string, size: number): Message {
  return {
    code: "same-term",
    title: `\`${name}\` and \`${rival}\` would be the same Erlang term`,
    details: [`Both have the tag \`${printLiteral({ kind: "atom", value: tag })}\` and hold ${count(size, "value")}.`],
    hint: "Give one of them another tag.",
  };
}

export function notAnException({ name, owner }: Constructor): Message {
  return {
    code: "not-an-exception",
    title: `\`${name}\` is a constructor of type \`${owner.name}\`, not an exception`,
    hint: "Only an exception can be given a second name.",
  };
}

export function atomTooLong(what: "tag" | "name"): Message {
  return {
    code: "atom-too-long",
    title: `this ${what} is too long for an Erlang atom: the limit is ${MAX_ATOM_BYTES} bytes`,
    hint: what === "tag" ? "Shorten it, or give a shorter tag with `= @tag`." : "Shorten it.",
  };
}

export function tooManyParameters(given: number): Message {
  return {
    code: "too-many-parameters",
    title: `this function has ${given} parameters, but the limit is ${MAX_ARITY}`,
    hint: "Group some of them in a record or a tuple.",
  };
}

export function malformedTarget(): Message {
  return {
    code: "malformed-external",
    title: 'an external must name its Erlang function as "module:function"',
    hint: 'For example "lists:reverse" or "Elixir.String:upcase", with no spaces.',
  };
}

export function arityInTarget(target: string): Message {
  return { code: "malformed-external", title: "an external takes its arity from its type", hint: `Write "${target}".` };
}

export function primitiveOutsideLibrary(): Message {
  return {
    code: "primitive-outside-library",
    title: "only the standard library may name a primitive",
    hint: 'Name an Erlang function, as in "lists:reverse".',
  };
}

export function libraryBinding(name: string): Message {
  return {
    code: "not-implemented",
    title: `this library module has no \`.br\` to define \`${name}\``,
    hint: "Write the implementation, or make this an `external`.",
  };
}

export function weakType(name: string, type: Type, printer: TypePrinter): Message {
  const printed = printer.print(type);
  const annotation = `\`var (${name} : ${printed.replace(/'_\w+/g, "int")}) = ...\``;
  const asFunction = expand(type).kind === "arrow" ? `, or keep it polymorphic with \`def ${name} x = ... x\`` : "";
  return {
    code: "weak-type",
    title: `the type of \`${name}\` is not fully known: \`${printed}\``,
    details: ["A computed value has one type for all its uses, and no use in this module says which."],
    hint: `Add an annotation, such as ${annotation}${asFunction}.`,
  };
}

export function typeTooLarge(limit: "size" | "depth"): Message {
  const measure =
    limit === "size" ? `${thousands(MAX_TYPE_SIZE)} parts` : `${thousands(MAX_TYPE_DEPTH)} levels of nesting`;
  return {
    code: "type-too-large",
    title: `a type in this definition is too large: the limit is ${measure}`,
    hint: "Look for a value that is wrapped or paired with itself again and again, and give it a variant or record type.",
  };
}

export function nestedTooDeeply(): Message {
  return {
    code: "nested-too-deeply",
    title: "this definition is nested too deeply to check",
    hint: "Move some inner parts into definitions of their own.",
  };
}
