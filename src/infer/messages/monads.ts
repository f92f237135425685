// What is said about `perform` and `return`.

import type { Message } from "../../diagnostics/diagnostic.ts";
import { MAX_ACTIONS } from "../limits.ts";
import type { TypePrinter } from "../print/type.ts";
import { expand } from "../types/expand.ts";
import type { Type } from "../types/types.ts";

export function unknownMonad(name: string, firstAction: Type, printer: TypePrinter): Message {
  const isOpen = expand(firstAction).kind === "variable";
  const known = isOpen ? "is not known yet" : `is \`${printer.print(firstAction)}\`, not an option, a result or a list`;
  return {
    code: "unknown-monad",
    title: `cannot tell which \`${name}\` this \`perform\` uses`,
    details: [`None is in scope, and the type of this first action ${known}.`],
    hint: isOpen
      ? "Name the module, as in `perform with Option`."
      : "Write `var x = ...` for a plain value or effect. For a monad of your own, define `bind` and `return`, or write `perform with Module`.",
  };
}

export function notAMonad(module: string, name: string): Message {
  return {
    code: "not-a-monad",
    title: `module \`${module}\` has no \`${name}\`, which this \`perform\` needs`,
    hint: `Define \`${name}\` there, or name another module after \`with\`.`,
  };
}

export function malformedBind(type: Type, printer: TypePrinter): Message {
  return {
    code: "not-a-monad",
    title: "the `bind` that this `perform` uses does not take a function as its 2nd argument",
    details: [`Its type is \`${printer.print(type)}\`.`],
    hint: "`p <- e; rest` means `bind e (fun p -> rest end)`. To use another `bind`, write `perform with Module`.",
  };
}

export function returnOutsidePerform(): Message {
  return {
    code: "return-outside-perform",
    title: "`return` is outside a `perform`",
    details: ["A function's value is its last expression, and there is no early return."],
    hint: "Remove `return`. To stop early, put the rest in an `else` branch.",
  };
}

export function tooManyActions(): Message {
  return {
    code: "too-many-actions",
    title: `this \`perform\` is too long: the limit is ${MAX_ACTIONS} actions`,
    details: ["The earlier actions of a `perform` around it count too."],
    hint: "Move some of the actions into a function of their own, and call that as one action.",
  };
}
