// Guesses the mend for a mismatch from the two types and the place.
import { optionDeclaration, refDeclaration } from "../builtins.ts";
import { argumentsOf, declarationOf, expand } from "../expand.ts";
import type { Type, TypeDeclaration } from "../types.ts";
import type { Mismatch } from "./mismatch.ts";
import { calleeName, count, nameOf } from "./words.ts";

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

function builtinName(type: Type): string | null {
  const declaration = declarationOf(type);
  return declaration?.module === "" ? declaration.name : null;
}

/** Compares heads only, which is enough for a guess. */
function looksLike(leftType: Type, rightType: Type): boolean {
  const left = expand(leftType);
  const right = expand(rightType);
  if (left.kind === "variable" || right.kind === "variable") return true;
  return left.kind === right.kind && declarationOf(left) === declarationOf(right);
}

function wraps(outer: Type, declaration: TypeDeclaration, inner: Type): boolean {
  const args = argumentsOf(outer, declaration);
  return args !== null && declarationOf(inner) !== declaration && looksLike(args[0], inner);
}

function arrowCount(type: Type): number {
  let arrows = 0;
  for (let head = expand(type); head.kind === "arrow" && arrows < 1000; head = expand(head.result)) arrows++;
  return arrows;
}

export function adviceFor(problem: Mismatch): string | null {
  const { subject, found, expected } = problem;
  const foundDeclaration = declarationOf(found);
  const expectedDeclaration = declarationOf(expected);
  if (foundDeclaration !== expectedDeclaration && foundDeclaration?.name === expectedDeclaration?.name) {
    return "These are two different types with the same name.";
  }
  if (subject === "pattern") return null;
  return operatorAdvice(problem) ?? callAdvice(problem) ?? valueAdvice(problem);
}

function operatorAdvice({ subject, found, expected, reason }: Mismatch): string | null {
  if (reason.kind !== "operand") return null;
  const { operator, side } = reason;
  const has = builtinName(found);
  const isLiteral = typeof subject !== "string" && subject.kind === "literal";
  if (has === "float" && /^[-+*/]$/.test(operator))
    return `\`${operator}\` is for ints. For floats, write \`${operator}.\`.`;
  if (has === "int" && /^[-+*/]\.$/.test(operator) && !isLiteral) {
    return `\`${operator}\` is for floats. For ints write \`${operator[0]}\`, or convert with \`float_of_int\`.`;
  }
  if (has === "string" && (operator === "+" || operator === "++")) return "Strings are joined with `^`.";
  if (has === "list" && (operator === "+" || operator === "^")) return "Lists are joined with `++`.";
  if (has === "bool" && operator === "!") return "`!` reads a ref. To negate a bool, write `not`.";
  if (has === "bool" && (operator === "land" || operator === "lor")) return "Bools are combined with `&&` and `||`.";
  if (operator === ":=" && side === "left") return "Only a ref can change. Make one with `var name = ref value`.";
  if (operator === "::" && side === "right" && has !== "list")
    return "`::` puts one item before a list. To end the list, write `[item]`.";
  if (builtinName(expected) === "bool" && /^[<>]/.test(operator))
    return "Comparisons do not chain. Write `a < b && b < c`.";
  return null;
}

function callAdvice({ subject, found, expected, reason }: Mismatch): string | null {
  const lacking = arrowCount(found) - arrowCount(expected);
  const head = expand(found);
  if (lacking > 0 && typeof subject !== "string" && subject.kind === "function") {
    if (subject.body.kind === "construct" && subject.body.start === subject.start) {
      return `\`${subject.body.variant.name}\` needs its payload after it. As an argument, put both in parentheses.`;
    }
    return arrowCount(expected) === 0 ? null : `This function has ${count(lacking, "parameter")} too many.`;
  }
  if (lacking > 0 && head.kind === "arrow") {
    if (lacking === 1 && builtinName(head.parameter) === "unit") return "This is a function. Call it by adding `()`.";
    const name =
      typeof subject === "string" ? "this function" : calleeName(subject.kind === "apply" ? subject.callee : subject);
    return `Too few arguments: ${name} needs ${lacking} more.`;
  }
  if (reason.kind === "argument" && head.kind === "tuple" && expand(expected).kind !== "tuple") {
    if (arrowCount(reason.callee.type) >= reason.index + head.items.length) {
      return "Arguments are separated by spaces: write `f a b`, not `f (a, b)`.";
    }
  }
  return null;
}

function valueAdvice({ subject, found, expected, reason }: Mismatch): string | null {
  const has = builtinName(found);
  const wants = builtinName(expected);
  const expression = typeof subject === "string" ? null : subject;
  if (expression?.kind === "if" && expression.otherwise === null)
    return "An `if` without `else` has type `unit`. Add an `else` branch.";
  if (wraps(found, refDeclaration, expected))
    return `Read the ref with \`!\`, as in \`!${(expression && nameOf(expression)) ?? "r"}\`.`;
  if (wraps(found, optionDeclaration, expected)) return "It may be `None`. Use `match`, or give a default with `??`.";
  if (wraps(expected, optionDeclaration, found) && reason.kind !== "operand") return "Wrap it in `Some`.";
  if (expression?.kind === "literal") {
    if (has === "int" && wants === "float") return `Write \`${expression.literal.value}.0\`.`;
    if (has === "char" && wants === "string") return "A string is written in double quotes.";
    if (has === "string" && wants === "char") return "A char is written in single quotes.";
  }
  if (has === "int" && wants === "bool") return "Compare it with something, as in `n <> 0`.";
  const conversion = `${wants}_of_${has}`;
  return CONVERSIONS.includes(conversion) ? `Convert it with \`${conversion}\`.` : null;
}
