// What is said about names that cannot be found.
import type { Message } from "../../diagnostics/diagnostic.ts";
import { stemFor } from "../../modules/names.ts";
import { listed } from "./english.ts";
import { foreignTypeHint } from "./foreign-names.ts";

export type NameKind = "value" | "type" | "constructor" | "field";

export interface UnknownName {
  readonly kind: NameKind;
  readonly name: string;
  readonly module: string | null;
  readonly near: string | null;
  /** Where the file defines it, further down. */
  readonly laterLine: number | null;
}

export function unknownName({ kind, name, module, near, laterLine }: UnknownName): Message {
  const code = `unknown-${kind}`;
  if (module !== null) {
    const hint =
      near === null ? `Check the spelling, and that \`${module}\` exports it.` : `Did you mean \`${module}.${near}\`?`;
    return { code, title: `module \`${module}\` has no ${kind} \`${name}\``, hint };
  }
  const title = `unknown ${kind === "value" ? "name" : kind} \`${name}\``;
  if (laterLine !== null) {
    const join =
      kind === "value" ? ", or join two functions with `and`" : kind === "type" ? ", or join the types with `and`" : "";
    return {
      code,
      title,
      hint: `It is defined later, on line ${laterLine}. Move that definition above this one${join}.`,
    };
  }
  const foreign = kind === "type" && name !== "t" ? foreignTypeHint(name) : null;
  if (foreign !== null) return { code, title, hint: foreign };
  if (near !== null) return { code, title, hint: `Did you mean \`${near}\`?` };
  return { code, title, hint: `Define it before this use or, if it is another module's, write \`Module.${name}\`.` };
}

export function notExported(kind: NameKind, name: string, module: string): Message {
  const bri = `\`${stemFor(module)}.bri\``;
  return {
    code: "not-exported",
    title: `module \`${module}\` keeps ${kind === "value" ? "" : `the ${kind} `}\`${name}\` to itself`,
    hint:
      kind === "value" || kind === "type"
        ? `List it in ${bri}, or use what that lists.`
        : `Use the module's functions, or give the whole definition in ${bri}.`,
  };
}

export function missingRec(name: string): Message {
  return {
    code: "missing-rec",
    title: `\`${name}\` calls itself, but is not marked \`rec\``,
    hint: `Write \`def rec ${name}\`. Without \`rec\`, a definition cannot see its own name.`,
  };
}

export function unknownModule(name: string, isOwn: boolean): Message {
  const file = `${stemFor(name)}.br`;
  return {
    code: "unknown-module",
    title: isOwn ? `module \`${name}\` refers to itself` : `cannot find module \`${name}\``,
    hint: isOwn
      ? `Leave out \`${name}.\` inside the module.`
      : `Check the spelling, or put \`${file}\` beside this file or in a folder given with \`-I\`.`,
  };
}

export function noSuchField(type: string, name: string, fields: readonly string[], near: string | null): Message {
  return {
    code: "no-such-field",
    title: `type \`${type}\` has no field \`${name}\``,
    details: [`It has ${listed(fields)}.`],
    hint:
      near === null
        ? "Use one of those, or annotate the record if another type is meant."
        : `Did you mean \`${near}\`?`,
  };
}

export function sharedFieldHint(shared: string, taken: string, other: string): string {
  return `\`${taken}\` and \`${other}\` both have \`${shared}\`, and with no annotation the later type is taken. If \`${other}\` is meant, annotate the record where it is bound: \`(x : ${other})\`.`;
}

export function moduleFieldHint(name: string, module: string, type: string): string {
  return `It is a field of \`${module}.${type}\`. Write \`${module}.${name}\` for the field, or annotate the record with that type.`;
}

export function bracesHint(): string {
  return "Braces are for a record, whose type must be defined first. A tuple is written in parentheses: `(a, b)`.";
}

export function fieldTwice(name: string): Message {
  return { code: "field-twice", title: `the field \`${name}\` is given twice`, hint: "Remove one of the two." };
}

export function fieldsOfTwoModules(first: string, second: string): Message {
  return {
    code: "fields-of-two-modules",
    title: `this record has fields of both \`${first}\` and \`${second}\``,
    hint: "All the fields of a record belong to one type. Naming the module of one field is enough.",
  };
}
