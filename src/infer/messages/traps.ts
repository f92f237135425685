// What is said of code that compiles, but does not do what it would in a related language.
import type { Message } from "../../diagnostics/diagnostic.ts";
import type { Field, TypeDeclaration } from "../types/types.ts";

export function callOverLines(): Message {
  return {
    code: "call-over-lines",
    title: "the indented lines below are new statements, not arguments of this function",
    details: ["A call ends with its line, so the function does not get them."],
    hint: "Put the whole call in parentheses, or write it on one line.",
  };
}

export function functionClauses(name: string, line: number): Message {
  return {
    code: "function-clauses",
    title: `this \`${name}\` hides the one on line ${line}, and does not add a clause to it`,
    hint: "Write one `def`, with a `match` that has an arm for each case. If it calls itself, it needs `def rec`.",
  };
}

export function foreignInterpolation(sign: string, contents: string): Message {
  const escaped = sign === "#" ? "\\x{23}" : "\\x{24}";
  return {
    code: "foreign-interpolation",
    title: `\`${sign}{${contents}}\` is plain text, and is not interpolated`,
    hint: `Write \`\\{${contents}}\` to insert the value. If the text is meant, write its \`${sign}\` as \`${escaped}\`.`,
  };
}

export function neverRuns(): Message {
  return {
    code: "never-runs",
    title: "this `var` defines no name, so its value is never computed",
    details: ["A top-level `var` is evaluated when one of its names is first used."],
    hint: "Move it into `main`, or into another function that is called.",
  };
}

/** `field` is null for an array. */
export function comparesIdentity(operator: string, field: Field | null): Message {
  const what = field === null ? "arrays" : `records with the mutable field \`${field.name}\``;
  const mend = field === null ? "Compare the items with `Array.equal (=) a b`" : "Compare the fields";
  return {
    code: "compares-identity",
    title: `\`${operator}\` compares ${what} by identity, not by contents`,
    details: ["Two that were made separately differ, even if they hold the same values."],
    hint: `${mend}. If identity is meant, write \`Obj.repr a ${operator} Obj.repr b\`.`,
  };
}

export function ambiguousMessage(wanted: TypeDeclaration, rival: TypeDeclaration, tag: string): Message {
  const [own, other] = [wanted, rival].map(({ module, name }) => `\`${module === "" ? name : `${module}.${name}`}\``);
  return {
    code: "ambiguous-message",
    title: `this \`receive\` cannot tell ${own} from ${own === other ? "another type of that name" : other}`,
    details: [`Both have a value with the tag \`${tag}\` and the same size, so it takes either.`],
    hint: `Rename one of the ${wanted.body.kind === "record" ? "types" : "constructors or change its tag"}, or receive in a mailbox.`,
  };
}
/** `early` is declared before `late`, but is the greater. */
export function variantOrder(operation: string, early: string, late: string): Message {
  return {
    code: "variant-order",
    title: `\`${operation}\` does not follow the order in which the constructors are declared`,
    details: [`It goes by their number of values and then by the alphabet, so \`${late}\` is less than \`${early}\`.`],
    hint: "Use `Order.derived`, which compares in the declared order: `Order.derived a b < 0`, `List.sort Order.derived`.",
  };
}
