// Decides which parameter each argument of a call fills, from the callee's type alone and by OCaml's rules:
// a label finds its parameter anywhere, the other arguments go in order, an optional parameter is `None` once
// an unlabelled argument after it is given, and a call that gives every argument may leave out all the labels.

import type { Span } from "../../diagnostics/source.ts";
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import * as messages from "../messages/calls.ts";
import { isForeignOperator } from "../scope/foreign-names.ts";
import { nearestName } from "../scope/near-name.ts";
import type { Expression } from "../typed-tree.ts";
import { errorType, optionOf } from "../types/builtins.ts";
import { expand } from "../types/expand.ts";
import type { ArrowType, Type } from "../types/types.ts";
import { arrowType } from "../types/types.ts";
import { noneAt, someOf } from "./synthesize.ts";

/** The arguments of a call are those written, then the `do` block, then any that `|>`, `$` or `perform` adds. */
export interface Call {
  readonly callee: Expression;
  /** With the `do` block. */
  readonly written: readonly Syntax.Argument[];
  readonly hasBlock: boolean;
  /** The type of each argument. */
  readonly parameters: Type[];
  readonly result: Type;
  /** Null when each argument simply fills the next parameter. */
  readonly slots: Slot[] | null;
}

/** What a parameter gets. */
type Slot = { readonly argument: number; readonly inSome: boolean } | { readonly absent: Type } | null;

const NO_ARGUMENTS: readonly Syntax.Argument[] = [];

/** `node` is the application as written, if there is one. `extra` unlabelled arguments follow its own. */
export function planCall(
  context: Context,
  span: Span,
  callee: Expression,
  node: Syntax.ExpressionOf<"apply"> | null,
  extra: number,
): Call {
  const written = node === null ? NO_ARGUMENTS : node.args;
  if (node?.block) {
    const block = { start: node.block.start, end: node.block.end, label: null, value: node.block };
    return planByLabel(context, span, callee, [...written, block], true, extra);
  }
  const parameters = new Array<Type>(written.length + extra);
  let result = callee.type;
  for (let index = 0; index < parameters.length; index++) {
    let head = expand(result);
    const argument = index < written.length ? written[index] : null;
    const isPlain = argument === null || argument.label === null;
    if (head.kind === "variable" && isPlain && (argument === null || !isForeignOperator(context, argument.value))) {
      head = makeArrow(context, head, null);
    }
    if (!isPlain || head.kind !== "arrow" || head.label !== "")
      return planByLabel(context, span, callee, written, false, extra);
    parameters[index] = head.parameter;
    result = head.result;
  }
  return { callee, written, hasBlock: false, parameters, result, slots: null };
}

/** Gives back `variable` if it cannot be a function. */
function makeArrow({ solver }: Context, variable: Type, label: Syntax.Label | null): Type {
  const arrow = arrowType(solver.fresh(), solver.fresh(), label?.text, label?.optional);
  return solver.unify(variable, arrow) ? arrow : variable;
}

function planByLabel(
  context: Context,
  span: Span,
  callee: Expression,
  written: readonly Syntax.Argument[],
  hasBlock: boolean,
  extra: number,
): Call {
  const parameters = new Array<Type>(written.length + extra).fill(errorType);
  const failed: Call = { callee, written, hasBlock, parameters, result: errorType, slots: null };
  if (written.some((argument) => isForeignOperator(context, argument.value))) return failed;
  const labelOf = (argument: number): Syntax.Label | null => written[argument]?.label ?? null;
  const arrows: ArrowType[] = [];
  let tail = expand(callee.type);
  for (; tail.kind === "arrow"; tail = expand(tail.result)) arrows.push(tail);
  const blockSlot = hasBlock ? arrows.findIndex(takesBlock) : -1;
  const blockArgument = blockSlot < 0 ? -1 : written.length - 1;
  const omitsLabels =
    tail.kind !== "variable" &&
    written.every((argument) => argument.label === null) &&
    arrows.filter((arrow) => !arrow.optional).length === parameters.length;

  const waiting = Array.from(parameters.keys());
  const slots: Slot[] = [];
  let result = callee.type;
  while (waiting.length > 0) {
    let arrow = slots.length < arrows.length ? arrows[slots.length] : expand(result);
    // A result that may be any function could take any label, but a near miss is far likelier a slip.
    if (arrow.kind === "variable" && !waiting.some((argument) => nearLabel(labelOf(argument), written, arrows))) {
      arrow = makeArrow(context, arrow, labelOf(waiting[0]));
    }
    if (arrow.kind !== "arrow") {
      if (arrow === errorType) return failed;
      reportExtraArguments(context, span, failed, waiting, arrows);
      // Which argument is the spare one is not known, so then none is held to a type.
      parameters.fill(errorType);
      return failed;
    }
    const name = omitsLabels && !arrow.optional ? "" : arrow.label;
    const position =
      slots.length === blockSlot
        ? waiting.indexOf(blockArgument)
        : waiting.findIndex((argument) => argument !== blockArgument && (labelOf(argument)?.text ?? "") === name);
    if (position >= 0) {
      const [argument] = waiting.splice(position, 1);
      const label = labelOf(argument);
      if (!label?.optional) parameters[argument] = arrow.parameter;
      else if (arrow.optional) parameters[argument] = optionOf(arrow.parameter);
      else context.error(label, messages.notOptional(callee, label.text));
      slots.push({ argument, inSome: arrow.optional && !label?.optional });
    } else if (arrow.optional && waiting.some((argument) => labelOf(argument) === null)) {
      slots.push({ absent: arrow.parameter });
    } else {
      slots.push(null);
    }
    result = arrow.result;
  }
  for (let index = slots.length - 1; index >= 0; index--) {
    if (slots[index] === null) result = { ...arrows[index], result };
  }
  return { callee, written, hasBlock, parameters, result, slots };
}

function takesBlock(arrow: ArrowType): boolean {
  return arrow.label === "" && expand(arrow.parameter).kind === "arrow";
}

/** The labels that the call has not given. */
function freeLabels(written: readonly Syntax.Argument[], arrows: ArrowType[]): string[] {
  const labels = arrows.map((arrow) => arrow.label);
  return labels.filter((name) => name !== "" && !written.some((argument) => argument.label?.text === name));
}

function nearLabel(
  label: Syntax.Label | null,
  written: readonly Syntax.Argument[],
  arrows: ArrowType[],
): string | null {
  return label === null ? null : nearestName(label.text, freeLabels(written, arrows));
}

function reportExtraArguments(context: Context, span: Span, call: Call, spare: number[], arrows: ArrowType[]): void {
  const { callee, written, parameters } = call;
  const label = spare.map((argument) => written[argument]?.label).find((each) => each);
  if (!label || arrows.length === 0) {
    const first = written[spare[0]]?.value;
    const given = parameters.length - written.filter((argument) => argument.label !== null && arrows.length > 0).length;
    const message = context.solver.withBitsDecided(() =>
      messages.tooManyArguments(callee, arrows, freeLabels(written, arrows), given, first, context.printer()),
    );
    context.error(span, message);
    return;
  }
  const labels = arrows.filter((arrow) => arrow.label !== "").map((arrow) => arrow.label);
  if (labels.includes(label.text)) {
    context.error(label, messages.labelTwice(label.text));
    return;
  }
  const near = nearLabel(label, written, arrows);
  context.error(label, messages.unknownLabel(callee, label.text, labels, near, context.printer()));
}

/** `given` are the checked arguments, in the order of `call.parameters`. */
export function applied(span: Span, call: Call, given: Expression[]): Expression {
  const { start, end } = span;
  const { callee, result: type, slots } = call;
  if (slots === null) return { kind: "apply", start, end, type, callee, args: given, order: null };
  const order = new Array<number>(given.length);
  const defaults: number[] = [];
  const args = slots.map((slot, index) => {
    if (slot === null) return null;
    if ("absent" in slot) {
      defaults.push(index);
      return noneAt(span, slot.absent);
    }
    order[slot.argument] = index;
    return slot.inSome ? someOf(given[slot.argument]) : given[slot.argument];
  });
  const isInOrder = order.every((index, at) => at === 0 || order[at - 1] < index);
  return { kind: "apply", start, end, type, callee, args, order: isInOrder ? null : order.concat(defaults) };
}
