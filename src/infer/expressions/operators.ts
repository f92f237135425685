// Operators. A chain is checked by a loop, and reports at most one operand of the wrong type, since the
// mistake is as likely to be the operator.
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { noteComparison } from "../traps/comparisons.ts";
import type { ChainLink, ChainOperator, Expression } from "../typed-tree.ts";
import {
  boolType,
  errorType,
  floatType,
  intType,
  listDeclaration,
  listOf,
  optionOf,
  refOf,
  stringType,
  unitType,
} from "../types/builtins.ts";
import { argumentsOf } from "../types/expand.ts";
import type { Origin } from "../types/origin.ts";
import type { Type } from "../types/types.ts";
import { arrowType } from "../types/types.ts";
import { checkDollars, checkPipeline } from "./apply.ts";
import { check } from "./expressions.ts";
import { bindingOf, functionOf, temporary, useOf } from "./synthesize.ts";

type Chain = Syntax.ExpressionOf<"chain">;

interface Signature {
  readonly left: Type;
  readonly right: Type;
  readonly result: Type;
}

const ON_INTS: Signature = { left: intType, right: intType, result: intType };
const ON_FLOATS: Signature = { left: floatType, right: floatType, result: floatType };
const ON_BOOLS: Signature = { left: boolType, right: boolType, result: boolType };
const ON_STRINGS: Signature = { left: stringType, right: stringType, result: stringType };
const ON_ANYTHING: Signature = { left: errorType, right: errorType, result: errorType };

/** `wanted` is the type expected of the result, which is used if it has the right shape. */
function signatureOf(context: Context, operator: Syntax.BinaryOperator, wanted: Type | null): Signature {
  switch (operator) {
    case "+":
    case "-":
    case "*":
    case "/":
    case "mod":
    case "land":
    case "lor":
    case "lxor":
    case "lsl":
    case "asr":
      return ON_INTS;
    case "=":
    case "<>":
    case "<":
    case "<=":
    case ">":
    case ">=": {
      const operand = context.solver.fresh();
      return { left: operand, right: operand, result: boolType };
    }
    case "&&":
    case "||":
      return ON_BOOLS;
    case "^":
      return ON_STRINGS;
    case "+.":
    case "-.":
    case "*.":
    case "/.":
      return ON_FLOATS;
    case "::":
    case "++": {
      const item = argumentsOf(wanted, listDeclaration)?.[0] ?? context.solver.fresh();
      const list = listOf(item);
      return { left: operator === "::" ? item : list, right: list, result: list };
    }
    case "??": {
      const contents = context.solver.fresh();
      return { left: optionOf(contents), right: contents, result: contents };
    }
    case ":=": {
      const contents = context.solver.fresh();
      return { left: refOf(contents), right: contents, result: unitType };
    }
    case "|>":
    case "$": {
      const arrow = arrowType(context.solver.fresh(), context.solver.fresh());
      const { parameter, result } = arrow;
      return operator === "$" ? { left: arrow, right: parameter, result } : { left: parameter, right: arrow, result };
    }
  }
}

type ChainChecker = (context: Context, node: Chain, expected: Type | null, origin: Origin) => Expression;

/** The caller makes the call, which saves a frame for each level of nesting. */
export function checkerOf(node: Chain): ChainChecker {
  switch (node.links[0].operator) {
    case "|>":
      return checkPipeline;
    case "$":
      return checkDollars;
    case "::":
    case "++":
    case "^":
    case "??":
    case ":=":
      return checkRightChain;
    default:
      // `&&` and `||` group to the right, which makes no difference to their types.
      return checkLeftChain;
  }
}

function typedLink({ start, end, operator }: Syntax.ChainLink, operand: Expression): ChainLink {
  // `|>` and `$` have levels of their own, so they share no chain with another operator.
  return { start, end, operator: operator as ChainOperator, operand };
}

function finish(context: Context, node: Chain, first: Expression, links: ChainLink[], type: Type): Expression {
  if (type === errorType) context.hasSuspectOperator = true;
  return { kind: "chain", start: node.start, end: node.end, type, first, links };
}

function checkLeftChain(context: Context, node: Chain, expected: Type | null, origin: Origin): Expression {
  let signature = signatureOf(context, node.links[0].operator, null);
  let why: Origin = { kind: "operand", operator: node.links[0].operator, side: "left" };
  const wasSuspect = context.hasSuspectOperator;
  const first = check(context, node.first, signature.left, why);
  const links = new Array<ChainLink>(node.links.length);
  for (let index = 0; index < node.links.length; index++) {
    const link = node.links[index];
    // A wrong operator inside an operand, as in `a > 0 or b > 0`, may be why this chain exists.
    if (context.failedOrigin === why || (index > 0 && context.hasSuspectOperator !== wasSuspect))
      signature = ON_ANYTHING;
    else if (index > 0 && signature !== ON_ANYTHING) signature = continueLeft(context, node, index, signature.result);
    why = { kind: "operand", operator: link.operator, side: "right" };
    links[index] = typedLink(link, check(context, link.operand, signature.right, why));
  }
  const type = context.failedOrigin === why ? errorType : signature.result;
  if (type === boolType) noteComparison(context, links[0], links[0].operator, first, links[0].operand);
  return context.expect(finish(context, node, first, links, type), expected, origin);
}

/** The signature of link `index`, whose left side is everything before it and has type `soFar`. */
function continueLeft(context: Context, node: Chain, index: number, soFar: Type): Signature {
  const { operator } = node.links[index];
  const signature = signatureOf(context, operator, null);
  if (soFar === signature.left || context.solver.unify(soFar, signature.left)) return signature;
  const span = { start: node.start, end: node.links[index - 1].operand.end };
  context.mismatch(span, "expression", soFar, signature.left, { kind: "operand", operator, side: "left" });
  return ON_ANYTHING;
}

function checkRightChain(context: Context, node: Chain, expected: Type | null, origin: Origin): Expression {
  let signature = signatureOf(context, node.links[0].operator, expected);
  const { result } = signature;
  let why: Origin = { kind: "operand", operator: node.links[0].operator, side: "left" };
  const first = check(context, node.first, signature.left, why);
  const links = new Array<ChainLink>(node.links.length);
  for (let index = 0; index < node.links.length; index++) {
    const link = node.links[index];
    const isLast = index + 1 === node.links.length;
    if (context.failedOrigin === why) signature = ON_ANYTHING;
    else if (!isLast && signature !== ON_ANYTHING) signature = continueRight(context, node, index, signature.right);
    why = {
      kind: "operand",
      operator: node.links[isLast ? index : index + 1].operator,
      side: isLast ? "right" : "left",
    };
    links[index] = typedLink(link, check(context, link.operand, isLast ? signature.right : signature.left, why));
  }
  const type = context.failedOrigin === why || signature === ON_ANYTHING ? errorType : result;
  return context.expect(finish(context, node, first, links, type), expected, origin);
}

/** The signature of the link after `index`, whose result is the right side of that one and must be `wanted`. */
function continueRight(context: Context, node: Chain, index: number, wanted: Type): Signature {
  const { operator, operand } = node.links[index];
  const signature = signatureOf(context, node.links[index + 1].operator, wanted);
  if (wanted === signature.result || context.solver.unify(signature.result, wanted)) return signature;
  const span = { start: operand.start, end: node.end };
  context.mismatch(span, "expression", signature.result, wanted, { kind: "operand", operator, side: "right" });
  return ON_ANYTHING;
}

function prefixResult(context: Context, operator: Syntax.PrefixOperator): Type {
  if (operator === "!") return context.solver.fresh();
  return operator === "not" ? boolType : operator === "-" ? intType : floatType;
}

export function checkPrefix(
  context: Context,
  node: Syntax.ExpressionOf<"prefix">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const { operator } = node;
  const result = prefixResult(context, operator);
  const why: Origin = { kind: "operand", operator, side: "only" };
  const operand = check(context, node.operand, operator === "!" ? refOf(result) : result, why);
  const type = context.failedOrigin === why ? errorType : result;
  return context.expect(
    { kind: "prefix", start: node.start, end: node.end, type, operator, operand },
    expected,
    origin,
  );
}

/** `(+)` is `fun a b -> a + b`. */
export function checkOperator(
  context: Context,
  node: Syntax.ExpressionOf<"operator">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const { start, end, operator } = node;
  if (operator === "not" || operator === "!") {
    const type = prefixResult(context, operator);
    const local = temporary(context, node, operator === "!" ? refOf(type) : type);
    const body: Expression = { kind: "prefix", start, end, type, operator, operand: useOf(local) };
    return context.expect(functionOf(node, [bindingOf(local)], body), expected, origin);
  }
  const signature = signatureOf(context, operator, null);
  const locals = [temporary(context, node, signature.left), temporary(context, node, signature.right)];
  const [left, right] = locals.map(useOf);
  const type = signature.result;
  if (type === boolType) noteComparison(context, node, operator, left, right);
  let body: Expression;
  if (operator === "$") body = { kind: "apply", start, end, type, callee: left, args: [right], order: null };
  else if (operator === "|>") body = { kind: "apply", start, end, type, callee: right, args: [left], order: null };
  else body = { kind: "chain", start, end, type, first: left, links: [{ start, end, operator, operand: right }] };
  return context.expect(functionOf(node, locals.map(bindingOf), body), expected, origin);
}
