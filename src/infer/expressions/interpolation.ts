// An interpolated string is a chain of `^`. How a hole becomes text depends on its type, which may be known only at the
// end of the top-level definition, so the function to apply is filled in then.
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import type { ChainLink, Expression, ExpressionOf } from "../typed-tree.ts";
import { boolType, charType, floatType, intType, stringType, typeOfLiteral } from "../types/builtins.ts";
import { expand } from "../types/expand.ts";
import { NO_ORIGIN } from "../types/origin.ts";
import { arrowType, type Type } from "../types/types.ts";
import { check } from "./expressions.ts";
import { libraryValue } from "./synthesize.ts";

type Application = { -readonly [Key in keyof ExpressionOf<"apply">]: ExpressionOf<"apply">[Key] };

/** The types that need less than `inspect`, with the module and function that write each. */
const WRITERS: readonly (readonly [Type, string, string])[] = [
  [stringType, "Runtime", "as_text"],
  [charType, "Runtime", "char_text"],
  [intType, "Pervasives", "string_of_int"],
  [floatType, "Pervasives", "string_of_float"],
  [boolType, "Pervasives", "string_of_bool"],
];

const BASES: Readonly<Record<string, number>> = { d: 10, x: 16, X: 16, o: 8, b: 2 };
const DEFAULT_DECIMALS = 6;

export function inferInterpolation(context: Context, node: Syntax.ExpressionOf<"interpolation">): Expression {
  const { start, end, texts, holes } = node;
  const links: ChainLink[] = [];
  const add = (operand: Expression): void =>
    void links.push({ start: operand.start, end: operand.start, operator: "^", operand });
  for (const [index, { value, format }] of holes.entries()) {
    add(format === null ? inferPlain(context, value) : inferFormatted(context, value, format));
    if (texts[index + 1] !== "") add(literalAt(value.end, { kind: "string", value: texts[index + 1] }));
  }
  return {
    kind: "chain",
    start,
    end,
    type: stringType,
    first: literalAt(start, { kind: "string", value: texts[0] }),
    links,
  };
}

/** It covers no text, so that no tool takes it for something that was written. */
function literalAt(offset: number, literal: Syntax.Literal): Expression {
  return { kind: "literal", start: offset, end: offset, type: typeOfLiteral(literal), literal };
}

function application(context: Context, module: string, name: string, args: Expression[]): Application {
  const { start, end } = args[args.length - 1];
  const type = args.reduceRight<Type>((result, arg) => arrowType(arg.type, result), stringType);
  const callee = libraryValue(context, { start, end: start }, module, name, type);
  return { kind: "apply", start, end, type: stringType, callee, args, order: null };
}

function inferPlain(context: Context, node: Syntax.Expression): Expression {
  const value = check(context, node, null, NO_ORIGIN);
  const text = application(context, "Runtime", "as_text", [value]);
  const choose = (): void => {
    if (expand(value.type).kind === "variable") context.solver.unify(value.type, stringType);
    const head = expand(value.type);
    const known = WRITERS.find(
      ([type]) => type.kind === "named" && head.kind === "named" && type.declaration === head.declaration,
    );
    const [, module, name] = known ?? [head, "Pervasives", "inspect"];
    text.callee = application(context, module, name, [value]).callee;
  };
  const head = expand(value.type);
  if (head.kind === "variable") context.solver.holdForDefinition(head);
  context.postponed.push(choose);
  return text;
}

function inferFormatted(context: Context, node: Syntax.Expression, format: Syntax.Format): Expression {
  const { flags, width, precision, conversion } = format;
  const isInt = conversion in BASES;
  const type = isInt ? intType : conversion === "s" ? stringType : floatType;
  const value = check(context, node, type, { kind: "format", place: format });
  const int = (number: number): Expression => literalAt(value.start, { kind: "int", value: number });
  const flag = (holds: boolean): Expression => literalAt(value.start, { kind: "bool", value: holds });
  const step = (name: string, ...args: Expression[]): Expression => application(context, "Runtime_format", name, args);

  let text = value;
  if (isInt) text = step("digits", int(BASES[conversion]), flag(conversion === "X"), value);
  else if (conversion !== "s")
    text = step(conversion === "f" ? "fixed" : "scientific", int(precision ?? DEFAULT_DECIMALS), value);
  else if (precision !== null) text = step("shorten", int(precision), value);
  if (flags.includes("+")) text = step("with_sign", text);
  if (width === 0) return text;
  return step(flags.includes("-") ? "pad_right" : flags.includes("0") ? "pad_zeros" : "pad_left", int(width), text);
}
