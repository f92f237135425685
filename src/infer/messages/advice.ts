// Guesses the mend for a mismatch from the two types and the place. The more particular guesses come first.
import { listDeclaration, optionDeclaration } from "../types/builtins.ts";
import { declarationOf, expand } from "../types/expand.ts";
import { rootOf } from "../types/origin.ts";
import { builtinName, looksLike, sameHead, wraps } from "../types/rough-comparison.ts";
import { bitsAdvice } from "./advice-bits.ts";
import { callAdvice } from "./advice-calls.ts";
import { cellAdvice } from "./advice-cells.ts";
import { nameOf } from "./english.ts";
import type { Mismatch } from "./mismatch.ts";

const CONVERSIONS = [
  "string_of_int",
  "string_of_float",
  "string_of_bool",
  "int_of_string",
  "float_of_string",
  "bool_of_string",
  "float_of_int",
  "int_of_float",
];

const PRINTED = ["string", "int", "float", "bool", "char"];

export function adviceFor(problem: Mismatch): string | null {
  const { subject, found, expected } = problem;
  const foundDeclaration = declarationOf(found);
  const expectedDeclaration = declarationOf(expected);
  if (foundDeclaration !== expectedDeclaration && foundDeclaration?.name === expectedDeclaration?.name) {
    return "These are two different types with the same name.";
  }
  const advice = bitsAdvice(problem) ?? cellAdvice(problem) ?? placeAdvice(problem);
  if (advice !== null || subject === "pattern") return advice;
  return operatorAdvice(problem) ?? callAdvice(problem) ?? valueAdvice(problem);
}

function placeAdvice({ subject, found, expected, origin }: Mismatch): string | null {
  const has = builtinName(found);
  const wants = builtinName(expected);
  switch (origin.kind) {
    case "optional":
      return "Add `option` to its type, or give it a default, as in `?(size : int = 1)`.";
    case "optionalField":
      return declarationOf(found)?.body.kind === "record" ? "It is never `None`. Write `.` for `?.`." : null;
    case "format":
      if (has === "int" && wants === "float") return "For an int, write `%d`, or convert it with `float_of_int`.";
      if (has === "float") return "For a float, write `%f` or `%e`.";
      if (has === "int") return "For an int, write `%d`.";
      return has === "string" ? "For a string, write `%s`." : "With no format, a value of any type can be inserted.";
    case "indexed":
      if (expand(found).kind === "arrow") return "A function is called with no dot: `f x`.";
      if (has === "string") return "A char of a string is `String.get s i`.";
      if (has === "map") return "Look a key up with `Map.find_opt key map`.";
      break;
    case "raise":
      if (has === "string") return "To fail with a message, write `failwith text`.";
      break;
    case "message":
      return "Make them constructors of one variant type, or give each type a `receive` of its own.";
    case "mailbox":
      return has === "pid" ? "To take the messages sent to this process, leave out `in ... with`." : null;
    case "action":
    case "lastAction":
      if (sameHead(found, expected) || expand(found).kind === "arrow") return null;
      if (origin.kind === "lastAction") return "Write `return` before it.";
      if (has === "unit") return "To run it only for its effect, write `var () = ...`.";
      if (has === "option" || has === "result" || has === "list")
        return "Convert it, or give it a `perform` of its own.";
      return "To name a plain value, write `var name = ...`.";
    case "label":
      if (origin.label.optional && has !== "option") return `\`?\` passes an option. Write \`~${origin.label.text}\`.`;
      if (origin.isOptional && wraps(found, optionDeclaration, expected)) {
        return `To pass an option, write \`?${origin.label.text}\`.`;
      }
  }
  if (has === "mailbox" && wants === "pid") return "Send to a mailbox with `Mailbox.send`.";
  if ((subject === "pattern" ? wants : has) === "dynamic") {
    return "If it came from a `receive`, give the message a type there, as in `(n : int) -> ...`.";
  }
  if (has === "list" && wants === "array") return "An array is written `[|1, 2|]`, or made with `Array.of_list`.";
  if (has === "array" && wants === "list") return "A list is written `[1, 2]`, or made with `Array.to_list`.";
  return null;
}

/** `a <> b` on strings where a string is wanted, or `a <> b <> c`. */
function joinsWithDiamond({ subject, found, expected, origin }: Omit<Mismatch, "infinite">): boolean {
  const wants = builtinName(expected);
  if (origin.kind === "operand" && origin.operator === "<>" && wants === "bool") return builtinName(found) === "string";
  if (typeof subject === "string" || subject.kind !== "chain" || wants !== "string") return false;
  return subject.links[0].operator === "<>" && builtinName(subject.first.type) === "string";
}

function operatorAdvice({ subject, found, expected, origin }: Mismatch): string | null {
  const root = rootOf(origin);
  if (root !== origin && root.kind === "operand" && root.operator === "::" && wraps(expected, listDeclaration, found)) {
    return "`::` puts one item before a list. To join two lists, write `++`.";
  }
  if (joinsWithDiamond({ subject, found, expected, origin }))
    return '`<>` means "not equal". Strings are joined with `^`.';
  if (origin.kind !== "operand") return null;
  const { operator, side } = origin;
  const has = builtinName(found);
  const expression = typeof subject === "string" ? null : subject;
  if (has === "float" && /^[-+*/]$/.test(operator))
    return `\`${operator}\` is for ints. For floats, write \`${operator}.\`.`;
  if (has === "int" && /^[-+*/]\.$/.test(operator) && expression?.kind !== "literal") {
    return `\`${operator}\` is for floats. For ints write \`${operator[0]}\`, or convert with \`float_of_int\`.`;
  }
  if (has === "string" && (operator === "+" || operator === "++")) return "Strings are joined with `^`.";
  if (has === "list" && (operator === "+" || operator === "^")) return "Lists are joined with `++`.";
  if (has === "bool" && (operator === "land" || operator === "lor")) return "Bools are combined with `&&` and `||`.";
  if (operator === "::" && side === "right" && has !== "list")
    return "`::` puts one item before a list. To end the list, write `[item]`.";
  if (operator === "++" && has !== "list" && has !== "ref" && has !== "option" && expand(found).kind !== "arrow") {
    return "`++` joins two lists. For one item, write `[item]`.";
  }
  if (operator === "??" && side === "left") return "It is never `None`, so it needs no default.";
  if (builtinName(expected) === "bool" && /^[<>]/.test(operator))
    return "Comparisons do not chain. Write `a < b && b < c`.";
  if (side !== "left" || expression === null) return null;
  const head = expand(found);
  if (operator === "-" && head.kind === "arrow" && looksLike(head.parameter, expected)) {
    return "This is read as a subtraction. A negative argument needs parentheses: `f (-1)`.";
  }
  const last = expression.kind === "apply" || expression.kind === "construct" ? expression.args.at(-1) : null;
  if (last && sameHead(last.type, expected) && (has === "unit" || expression.kind === "construct")) {
    return `\`f a ${operator} b\` means \`(f a) ${operator} b\`. Put the whole argument in parentheses.`;
  }
  return null;
}

function valueAdvice({ subject, found, expected, origin }: Mismatch): string | null {
  const has = builtinName(found);
  const wants = builtinName(expected);
  const expression = typeof subject === "string" ? null : subject;
  if (expression?.kind === "if" && expression.otherwise === null)
    return "An `if` without `else` has type `unit`. Add an `else` branch.";
  if (expression?.kind === "for" || expression?.kind === "while")
    return "A loop has type `unit`. Keep its result in a ref, and read that after the loop.";
  if (wraps(found, optionDeclaration, expected)) return "It may be `None`. Use `match`, or give a default with `??`.";
  if (wraps(expected, optionDeclaration, found) && origin.kind !== "operand") return "Wrap it in `Some`.";
  if (origin.kind === "argument" && nameOf(origin.callee) === `print_${wants}`) {
    if (has !== null && PRINTED.includes(has)) return `Print it with \`print_${has}\`.`;
    return "To print any value, write `print_string (inspect value)`.";
  }
  if (has === "string" && wants === "char" && origin.kind === "argument" && nameOf(origin.callee) === "contains") {
    return "It looks for one char, written in single quotes. To look for a string, write `String.includes ~affix:part text`.";
  }
  const literal = expression?.kind === "literal" ? expression.literal : null;
  if (literal !== null) {
    if (has === "int" && wants === "float") return `Write \`${literal.value}.0\`.`;
    if (has === "char" && wants === "string") return "A string is written in double quotes.";
    if (has === "string" && wants === "char") return "A char is written in single quotes.";
  }
  if (["item", "arrayItem", "key", "value"].includes(origin.kind)) {
    return "To mix types, use a tuple or a record, or make them constructors of one variant type.";
  }
  if (has === "int" && wants === "bool") return "Compare it with something, as in `n <> 0`.";
  const conversion = `${wants}_of_${has}`;
  // A string written out is not text to be read as a number.
  if (!CONVERSIONS.includes(conversion) || literal?.kind === "string") return null;
  if (origin.kind === "operand" && origin.operator === "^")
    return `Convert it with \`${conversion}\`, or interpolate it: \`"\\{value}"\`.`;
  return rootOf(origin).kind === "recursion" ? null : `Convert it with \`${conversion}\`.`;
}
