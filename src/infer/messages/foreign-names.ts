// The Bran form for names that people bring from other languages.
import type { Message } from "../../diagnostics/diagnostic.ts";
import { FORMAT_HINT } from "../../diagnostics/library-synonyms.ts";

/** Words that stand between two operands elsewhere, and so are read as arguments here. */
// biome-ignore format: a table
function operatorFor(word: string): string | null {
  switch (word) {
    case "div": return "/";
    case "rem": return "mod";
    case "or": case "orelse": return "||";
    case "andalso": return "&&";
    case "xor": return "<>";
    case "band": case "bor": case "bxor": return `l${word.slice(1)}`;
    case "bsl": return "lsl";
    case "bsr": case "lsr": return "asr";
    default: return null;
  }
}

export function isForeignOperator(name: string): boolean {
  return operatorFor(name) !== null;
}

// biome-ignore format: a table
export function foreignNameHint(name: string): string | null {
  const operator = operatorFor(name);
  if (operator !== null) return `As an operator, Bran writes it \`${operator}\`.`;
  switch (name) {
    case "_": return "`_` stands only in a pattern, for a value that is not needed.";
    case "null": case "nil": case "undefined": case "Nothing": return "Absence is `None`, and the empty list is `[]`.";
    case "Nil": return "The value that says nothing is `()`. Absence is `None`, and the empty list is `[]`.";
    case "case": return "Write `match value with | pattern -> ... end`.";
    case "unless": return "Write `if not condition then ... end`.";
    case "elem": case "element": return "Take a tuple apart with a pattern, `var (a, b) = pair`, or with `fst` and `snd`.";
    case "is_integer": case "is_binary": case "is_atom": case "is_list": case "is_map": case "is_float": case "is_number":
      return "A value's type is known when it is compiled. To examine a term from Erlang, use `Dynamic`.";
    case "printf": return FORMAT_HINT;
    case "Just": return "Write `Some`.";
    case "Err": return "Write `Error`.";
    case "True": case "False": return `Write \`${name.toLowerCase()}\`.`;
    case "ok": case "error": return `An atom is written \`@${name}\`. A result is \`Ok value\` or \`Error reason\`.`;
    case "throw": return "Write `raise`.";
    case "print": case "println": case "puts":
      return "Write `print_endline text`, or `print_endline (inspect value)` for any value.";
    case "infinity": return "A `receive` with no `after` waits for ever.";
    case "break": case "continue": return `A loop has no \`${name}\`. Use \`while\` with a flag, or a recursive function.`;
    case "begin": return "Group statements with parentheses: `(a; b)`. A branch or a body is a block already.";
    case "done": return "A loop is closed by `end` alone.";
    default: return null;
  }
}

export function capitalVariableHint(name: string): string {
  return `If it is a variable, start it with a small letter: \`${name[0].toLowerCase()}${name.slice(1)}\`.`;
}

export function punHint(label: string): string {
  return `A label alone passes the name \`${label}\`. To give a value, write \`~${label}:value\`.`;
}

export function missingVar(name: string, inPerform: boolean): Message {
  const bind = inPerform ? `, or \`${name} <- ...\` to run an action` : "";
  return {
    code: "missing-var",
    title: `\`${name}\` is not defined, and \`=\` only compares`,
    hint: `Write \`var ${name} = ...\` to define it${bind}.`,
  };
}

/** An editor applies a "Did you mean" by changing the last name alone, so that is kept for a name of the same module. */
export function counterpartHint(mend: string, module: string | null): string {
  const isRenaming = /^[\w.]+$/.test(mend) && mend.startsWith(`${module}.`);
  return isRenaming ? `Did you mean \`${mend}\`?` : `In Bran, write \`${mend}\`.`;
}

export function smallModuleHint(mend: string): string {
  return `A module's name starts with a capital, and needs no import. Write \`${mend}\`.`;
}

// biome-ignore format: a table
export function foreignTypeHint(name: string): string | null {
  switch (name) {
    case "integer": case "non_neg_integer": case "pos_integer": return "Write `int`.";
    case "number": return "Write `int` or `float`.";
    case "boolean": return "Write `bool`.";
    case "str": return "Write `string`.";
    case "double": return "Write `float`.";
    case "bytes": return "Write `binary`.";
    case "dict": return "Write `(key, value) map`.";
    case "void": case "nil": return "Write `unit`.";
    case "any": case "term": return "Write a type variable, such as `'a`, or `dynamic` for a term from Erlang.";
    case "ok": return "After `:` comes a type. An atom is written `@ok`.";
    default: return name.length === 1 ? `A type variable starts with a quote: \`'${name}\`.` : null;
  }
}
