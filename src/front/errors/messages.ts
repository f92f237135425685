// Wording for faults in the grammar. Characters and literals are in text-messages.ts, other languages' forms in
// foreign-syntax-messages.ts.
import type { Message } from "../../diagnostics/diagnostic.ts";
import { EXPECTATIONS } from "./expectations.ts";
import { shortened } from "./text-messages.ts";

/** After a complete statement or item nothing in particular is needed, so those two have no entry in the table. */
export type Expectation = keyof typeof EXPECTATIONS | "statement-end" | "item-end";
export type NameRole = "variable" | "function" | "field" | "label" | "type" | "attribute" | "constructor" | "module";

function say(code: string, title: string, hint: string): Message {
  return { code, title, hint };
}

export function endOfFile(): string {
  return "the end of the file";
}

export function describeToken(text: string, isString: boolean, onNewLine: boolean): string {
  return `${isString ? "a string" : `\`${shortened(text)}\``}${onNewLine ? " on a new line" : ""}`;
}

export function expected(expectation: keyof typeof EXPECTATIONS, found: string): Message {
  const [wanted, hint] = EXPECTATIONS[expectation];
  return say(`expected-${expectation}`, `expected ${wanted}, but found ${found}`, hint);
}

export function unexpected(found: string, afterDeclaration: boolean): Message {
  return afterDeclaration
    ? say(
        "unexpected-token",
        `this declaration is complete before ${found}`,
        "Remove what is left over, or start a new definition at column 0.",
      )
    : say(
        "unexpected-token",
        `this statement is complete before ${found}`,
        "Put a newline or `;` between statements, or remove what is left over.",
      );
}

function startsWithCapital(role: NameRole): boolean {
  return role === "constructor" || role === "module";
}

export function expectedName(role: NameRole, found: string): Message {
  const hint = `It starts with a ${startsWithCapital(role) ? "capital" : "small letter or `_`"}.`;
  return say("expected-name", `expected the name of the ${role}, but found ${found}`, hint);
}

export function wrongCase(role: NameRole, name: string): Message {
  const capital = startsWithCapital(role);
  const letters = name.replace(/^_+/, "") || "name";
  const mended = (capital ? letters[0].toUpperCase() : letters[0].toLowerCase()) + letters.slice(1);
  const title = `${role} names start with a ${capital ? "capital" : "small letter"}`;
  return say("wrong-case", title, `Write \`${shortened(mended)}\`.`);
}

export function keywordAsName(word: string): Message {
  return say(
    "keyword-as-name",
    `\`${word}\` is a keyword, so it cannot be a name`,
    `Choose another, such as \`${word}_\`.`,
  );
}

export function expectedItem(found: string, isExpression: boolean): Message {
  const hint = isExpression
    ? "Indent this if it belongs to the definition above. Code to run goes in a function: `def main () = ...`."
    : "The top level holds `def`, `var`, `type`, `exception`, `external`, `open` and `attribute`.";
  return say("expected-definition", `expected a definition, but found ${found}`, hint);
}

export function indentedDefinition(keyword: string): Message {
  return say(
    "indented-definition",
    `this \`${keyword}\` is indented, but is not inside a function`,
    "Start a top-level definition at column 0.",
  );
}

export function topLevelOnly(keyword: string): Message {
  const local = keyword === "open" ? " To open a module in one expression, write `List.(...)`." : "";
  return say(
    "top-level-only",
    `\`${keyword}\` is allowed only at the top level`,
    `Move it out of the function, to column 0.${local}`,
  );
}

export function noParameters(name: string): Message {
  const hint = `For a value write \`var ${name} = ...\`, and for a function that takes nothing \`def ${name} () = ...\`. There is no \`function\`: name the parameter and \`match\` it.`;
  return say("no-parameters", `\`${name}\` is defined with \`def\`, but has no parameters`, hint);
}

export function varWithParameters(name: string): Message {
  return say(
    "var-with-parameters",
    "`var` defines a value, not a function",
    `Write \`def ${name} x = ...\`, or \`def rec\` if it calls itself.`,
  );
}

export function signatureInImplementation(name: string): Message {
  const hint = "Signatures go in the .bri file. Here, annotate the definition: `def f (x : int) : int = ...`.";
  return say("signature-in-implementation", `\`${name}\` has a type but no body`, hint);
}

export function bodyInInterface(): Message {
  return say(
    "body-in-interface",
    "an interface gives only types",
    "Move the body to the .br file. To bind an Erlang function, write `external`.",
  );
}

export function blockEndsInDefinition(keyword: string): Message {
  return say(
    "block-ends-in-definition",
    `this block ends with a \`${keyword}\`, so it has no value`,
    "Add the result after it, or `()` if there is none.",
  );
}

export function inAfterVar(): Message {
  return say(
    "stray-in",
    "this `in` belongs to no local function",
    "Remove it. Only an indented `def` ends with `in`; a `var` lasts to the end of its block.",
  );
}

export function missingIn(): Message {
  return say(
    "missing-in",
    "this local function has no `in`",
    "Write `in` after its body. If it is meant for the top level, start it at column 0.",
  );
}

export function missingEnd(keyword: string, afterLine: number): Message {
  const why = keyword === "if" ? " An `if` needs one when it has no `else`, or a branch has several statements." : "";
  return say(
    "missing-end",
    `this \`${keyword}\` has no \`end\``,
    `Add it, probably on or after line ${afterLine}.${why}`,
  );
}

export function stillOpenHere(): string {
  return "it is still open here";
}

export function endLinesUpElsewhere(): string {
  return "by its indentation, this `end` belongs to something further out";
}

export function spareEnd(followsElse: boolean): Message {
  const hint = followsElse
    ? "Remove it. If it is meant for the `if` above, start a line with the `else`, put the `end` in the same column, and line up the statements between them."
    : "Remove it.";
  return say("spare-end", "this `end` is one too many", hint);
}

export function closedTooSoon(keyword: string): string {
  return `it closes this \`${keyword}\`, but does not line up with it`;
}

export function endAfterDefinition(isLocal: boolean): Message {
  const hint = isLocal ? "A local function ends with `in`." : "Remove it: a definition ends where the next one starts.";
  return say("spare-end", "a `def` takes no `end`", hint);
}

export function unclosedBracket(open: string, close: string): Message {
  return say("unclosed-bracket", `this \`${open}\` is never closed`, `Add the \`${close}\`.`);
}

export function unopenedBracket(close: string): Message {
  const shift = close === ">>" ? " To shift bits, write `asr`." : "";
  return say(
    "unopened-bracket",
    `this \`${close}\` closes nothing`,
    `Remove it, or add the bracket that opens it.${shift}`,
  );
}

export function expectedCloser(close: string, found: string, commaFits: boolean): Message {
  return commaFits
    ? say("expected-closer", `expected \`,\` or \`${close}\`, but found ${found}`, "Put a `,` between items.")
    : say("expected-closer", `expected \`${close}\`, but found ${found}`, `Close the bracket with \`${close}\`.`);
}

export function bracketOpensHere(open: string): string {
  return `the \`${open}\` is here`;
}

export function partWithoutConstruct(text: string): Message {
  const owners: Record<string, string> = { "|": "`match`", with: "`match` or `try`", and: "`def`", after: "`receive`" };
  const extra: Record<string, string> = { "|": ' For "or", write `||`.' };
  const title = `this \`${text}\` belongs to no ${owners[text] ?? "`if`"}`;
  return say("stray-keyword", title, `Check whether an \`end\` above closes it too soon.${extra[text] ?? ""}`);
}

export function armWithoutBar(): Message {
  return say(
    "arm-without-bar",
    "this `->` is in the middle of a block",
    "If a new arm starts here, put a `|` before its pattern.",
  );
}

export function continuationStartsLine(text: string): Message {
  const hint = "Move it to the end of the line above, or put the whole expression in parentheses.";
  return say("continuation-starts-line", `a line cannot start with \`${text}\``, hint);
}

export function constructAsArgument(keyword: string): Message {
  const hint = `If it is an argument, write \`(${keyword} ...)\`. If it is a new statement, put a newline or \`;\` before it.`;
  return say("construct-as-argument", `\`${keyword}\` cannot follow an expression directly`, hint);
}

export function bareAnnotation(): Message {
  return say(
    "bare-annotation",
    "a type annotation needs parentheses",
    "Write `(value : int)`. To put an item before a list, write `::`.",
  );
}

export function commaAfterAnnotation(): Message {
  return say(
    "comma-in-parentheses",
    "a `,` cannot come here",
    "Give an annotated item or a block its own parentheses: `((a : int), b)`.",
  );
}

export function commaInTupleType(): Message {
  return say("comma-in-tuple-type", "the parts of a tuple type are separated by `*`", "Write `int * string`.");
}

export function arrowInPayload(): Message {
  return say("arrow-in-payload", "a function type in a payload needs parentheses", "Write `Delayed of (unit -> int)`.");
}

export function lowercaseConstructor(): Message {
  return say("wrong-case", "constructor names start with a capital", "Write `type colour = Red | Green`.");
}

export function parameterAfterTypeName(name: string): Message {
  return say(
    "parameter-after-type-name",
    "a type's parameters come before its name",
    `Write \`type 'a ${name}\` or \`type ('a, 'b) ${name}\`.`,
  );
}

export function curriedConstructor(name: string): Message {
  const hint = `Write \`${name} (a, b)\` for several values, or \`${name} (f x)\` for the result of a call.`;
  return say("curried-constructor", `\`${name}\` is a constructor, so only one value may follow it`, hint);
}

export function barInList(): Message {
  return say("bar-in-list", "a list has no `|` in Bran", "Write `head :: tail` for Erlang's `[Head | Tail]`.");
}

export function emptyRecord(): Message {
  return say(
    "empty-record",
    "a record needs at least one field",
    "The empty map is `%{}`, and the empty tuple is `()`.",
  );
}

export function prefixNotLiteral(): Message {
  return say(
    "prefix-not-literal",
    "only a string literal may stand before `^` in a pattern",
    'Write `"prefix" ^ rest`.',
  );
}

export function notAssignable(): Message {
  const hint =
    "Set a ref with `r := value`. `pattern <- action` must stand directly in a `perform`, which also does the work of `use` and of a list comprehension. To compare with a negative number, write `< -1`.";
  return say("not-assignable", "`<-` needs a field or an array element on its left", hint);
}

export function performEndsInBind(): Message {
  return say("perform-ends-in-bind", "a `perform` cannot end with `<-`", "Add a last action, such as `return x`.");
}

export function defaultOnRequired(name: string): Message {
  return say("default-on-required", "only an optional parameter has a default", `Write \`?(${name} = ...)\`.`);
}

export function fullStop(): Message {
  return say(
    "full-stop",
    "nothing follows this `.` on its line",
    "Remove it: a definition needs no full stop. Otherwise, keep the name next to the dot.",
  );
}

export function nestedModule(): Message {
  return say(
    "nested-module",
    "modules do not nest",
    'Name one module: `List.map`. Reach an Elixir one with `external`, as in `"Elixir.String:upcase"`.',
  );
}

export function unknownSpecifier(word: string): Message {
  return {
    code: "unknown-specifier",
    title: `\`${shortened(word)}\` is not a segment specifier`,
    details: [
      "Types: int, integer, sint, float, binary, bytes, bitstring, bits, string, utf8, utf16, utf32.",
      "Others: signed, unsigned, big, little, native, unit:N.",
    ],
    hint: "To divide, put the value in parentheses: `<<(a / b)>>`.",
  };
}

export function conflictingSpecifier(word: string, aspect: "type" | "signed" | "endianness" | "unit"): Message {
  const what = { type: "type", signed: "sign", endianness: "byte order", unit: "unit" }[aspect];
  return say("conflicting-specifier", `\`${word}\` gives this segment a second ${what}`, "Keep one of the two.");
}

export function unitOutOfRange(largest: number): Message {
  return say(
    "unit-out-of-range",
    `a unit is from 1 to ${largest} bits`,
    "The segment has its size times its unit, so use a larger size instead.",
  );
}

export function nestedTooDeeply(limit: number): Message {
  const hint = "Give inner parts names with `var` or `def`.";
  return say("nested-too-deeply", `this is nested too deeply: the limit is ${limit} levels`, hint);
}
