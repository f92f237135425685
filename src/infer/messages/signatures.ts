// What is said when an implementation and its `.bri` disagree.
import type { Message } from "../../diagnostics/diagnostic.ts";
import { printLiteral } from "../print/literal.ts";
import type { TypePrinter } from "../print/type.ts";
import type { Constructor, Field, Global, Type, TypeDeclaration } from "../types/types.ts";
import { resolve } from "../types/types.ts";
import { count, listed, ordinal } from "./english.ts";

export interface Wording {
  /** The base names of the two files. */
  readonly bri: string;
  readonly br: string;
  readonly printer: () => TypePrinter;
}

export type DeclaredKind = "value" | "type" | "exception";

interface Sides<Kind extends string, Side> {
  readonly kind: Kind;
  readonly declared: Side;
  readonly actual: Side;
}

export type Difference =
  | Sides<"parameters" | "bodies", TypeDeclaration>
  | Sides<"payloads" | "tags", Constructor>
  | Sides<"order" | "fields", Field>
  | {
      readonly kind: "members";
      readonly what: "constructor" | "field";
      readonly onlyDeclared: readonly string[];
      readonly onlyActual: readonly string[];
    };

/** `narrower`: the types would agree if the interface's variables did not each stand for any type. */
export type TypeProblem = "different" | "narrower" | "weak";

function sideBySide(actual: string, declared: string): string[] {
  return [`implementation: ${actual}`, `interface:      ${declared}`];
}

export function notImplemented(kind: DeclaredKind, name: string, near: string | null, { br }: Wording): Message {
  const mend = kind === "value" ? `Define it in \`${br}\`` : `Repeat its definition in \`${br}\``;
  return {
    code: "not-implemented",
    title: `the interface lists ${kind === "value" ? "" : `the ${kind} `}\`${name}\`, but \`${br}\` does not define it`,
    hint:
      near === null
        ? `${mend}, or remove it from the interface.`
        : `\`${br}\` has \`${near}\`. Is one of them misspelt?`,
  };
}

export function definitionsDiffer(kind: DeclaredKind, name: string, difference: Difference, wording: Wording): Message {
  const canHide = kind === "type" && difference.kind !== "parameters";
  return {
    code: "definitions-differ",
    title: `the ${kind} \`${name}\` is not as \`${wording.bri}\` declares it`,
    details: describe(difference, wording),
    hint: `Make the two the same${canHide ? ", or leave out the `=` and the rest in the interface, which makes the type abstract" : ""}.`,
  };
}

function describe(difference: Difference, { printer }: Wording): string[] {
  const both = <Side>(sides: Sides<string, Side>, print: (side: Side) => string): string[] =>
    sideBySide(print(sides.actual), print(sides.declared));
  const withOwner = (owner: TypeDeclaration): TypePrinter => printer().naming(owner.parameters);
  switch (difference.kind) {
    case "parameters":
      return both(difference, ({ parameters }) => count(parameters.length, "type parameter"));
    case "bodies":
      return both(difference, (declaration) => `type ${printer().declaration(declaration)}`);
    case "payloads":
      return both(difference, (variant) => withOwner(variant.owner).variant(variant));
    case "tags":
      return both(difference, ({ name, tag }) => `${name} = ${printLiteral({ kind: "atom", value: tag })}`);
    case "fields":
      return both(difference, (field) => withOwner(field.owner).field(field));
    case "order": {
      const { declared, actual } = difference;
      return [
        `The ${ordinal(actual.index + 1)} field is \`${actual.name}\` here, but \`${declared.name}\` in the interface.`,
        "The order is part of the type, since a record is a tuple in Erlang.",
      ];
    }
    case "members": {
      const only = (side: string, names: readonly string[]): string[] =>
        names.length === 0
          ? []
          : [`Only the ${side} has the ${difference.what}${names.length > 1 ? "s" : ""} ${listed(names)}.`];
      return [...only("implementation", difference.onlyActual), ...only("interface", difference.onlyDeclared)];
    }
  }
}

export function wrongType(declared: Global, own: Global, problem: TypeProblem, { bri, printer }: Wording): Message {
  const { name } = own;
  const details = sideBySide(printer().print(own.type), printer().print(declared.type));
  if (problem === "different") {
    const title = `\`${name}\` does not have the type that \`${bri}\` gives it`;
    return { code: "interface-mismatch", title, details, hint: adviceFor(declared.type, own.type) };
  }
  const title = `\`${name}\` is less general than \`${bri}\` promises`;
  const isWeak = problem === "weak";
  details.push(
    isWeak
      ? "A computed value has one type for all its uses, so it cannot be offered at every type."
      : "Each type variable of an interface stands for any type that a caller may choose.",
  );
  const hint = isWeak
    ? "Give it one definite type in the interface, or make it a function with `def` and a parameter."
    : "Narrow the interface's type, or find the use that ties the implementation's down.";
  return { code: "less-general", title, details, hint };
}

function adviceFor(declared: Type, actual: Type): string {
  const [left, right] = [labelsOf(declared), labelsOf(actual)];
  if (left.length !== right.length) {
    return `The implementation takes ${count(right.length, "argument")}, and the interface shows ${left.length}.`;
  }
  if (left.some((label, index) => label !== right[index])) return "The labels must be the same, and in the same order.";
  return "Change whichever of the two is wrong.";
}

function labelsOf(type: Type): string[] {
  const labels: string[] = [];
  for (let rest = resolve(type); rest.kind === "arrow"; rest = resolve(rest.result)) {
    labels.push(`${rest.optional ? "?" : ""}${rest.label}`);
  }
  return labels;
}

export function otherExternal({ name, linkage }: Global, namesItself: boolean, { bri }: Wording): Message {
  const isErlang = linkage.kind === "external";
  const target = isErlang
    ? `${linkage.module}:${linkage.function}/${linkage.dropsUnit ? 0 : linkage.arity}`
    : "a primitive";
  return {
    code: "external-differs",
    title: `\`${bri}\` binds \`${name}\` to ${target}, but this defines it ${namesItself ? "with another arity" : "otherwise"}`,
    hint: `To export this definition, write \`def ${name} : ...\` in the interface. An \`external\` there needs none here.`,
  };
}
