// What is said about `attribute`.
import type { Message } from "../../diagnostics/diagnostic.ts";
import { count } from "./english.ts";

export function notConstant(): Message {
  return {
    code: "attribute-not-constant",
    title: "an attribute's value must be a constant",
    hint: "Build it of literals, tuples, lists, maps and constructors. An atom is written `@name`.",
  };
}

const FORMS = {
  module: ["an atom", "@my_queue"],
  behaviour: ["an atom", "@gen_server"],
  on_load: ["a function", "@init"],
  nifs: ["a list of functions", "[@add, (@scale, 2)]"],
} as const;

export function wrongForm(name: keyof typeof FORMS): Message {
  const [form, example] = FORMS[name];
  return {
    code: "attribute-form",
    title: `the attribute \`${name}\` takes ${form}`,
    hint: `For example \`attribute ${name} = ${example}\`.`,
  };
}

export function setTwice(name: string): Message {
  return { code: "defined-twice", title: `the attribute \`${name}\` is set twice`, hint: "Remove one of the two." };
}

export function inInterface(isAlone: boolean): Message {
  return {
    code: "attribute-in-interface",
    title: isAlone ? "bindings have no .beam to hold this attribute" : "an attribute belongs in the implementation",
    hint: isAlone ? "Remove it: only `attribute module` has a meaning here." : "Move it to the `.br` file.",
  };
}

export function noSuchFunction(name: string, near: string | null): Message {
  return {
    code: "unknown-value",
    title: `this module defines no function \`${name}\``,
    hint: near === null ? "Define it with `def`, anywhere in this file." : `Did you mean \`${near}\`?`,
  };
}

export function notADef(name: string): Message {
  return {
    code: "attribute-function",
    title: `\`${name}\` must be defined with \`def\` to be named here`,
    hint: `Write \`def ${name} ... = ...\`, with its parameters.`,
  };
}

export function wrongArity(name: string, arity: number, given: number): Message {
  return {
    code: "attribute-function",
    title: `\`${name}\` has ${count(arity, "parameter")}, not ${given}`,
    hint: `Write \`@${name}\` alone: the arity follows from the definition.`,
  };
}

export function onLoadTakesUnit(name: string): Message {
  return {
    code: "attribute-function",
    title: `\`${name}\` cannot run on loading, since it needs arguments`,
    hint: `Define it as \`def ${name} () = ...\`.`,
  };
}
