// Lowers `assert`. For tests, a failure also says what it compared. That goes into the stack trace, as the `error_info`
// of its first frame, so the exception is the same and the explanation follows it to other processes.
import type { Expression, ExpressionOf } from "../../infer/typed-tree.ts";
import type { Join } from "../ir/builder.ts";
import { atom, type Constant, integer, list, text } from "../ir/constant.ts";
import type { Operand } from "../ir/ir.ts";
import { compare, isComparison, lowerCondition } from "./conditions.ts";
import type { Context } from "./context.ts";
import { lowerValue } from "./expression.ts";

type Assert = ExpressionOf<"assert">;

export function lowerAssert(cx: Context, e: Assert): void {
  if (cx.explainsAsserts) {
    const { file } = cx.module;
    const lines = new Map<number, Constant>();
    for (const condition of conjunctsOf(e.condition)) {
      const number = file.lineAt(condition.start);
      const line = lines.get(number) ?? text(file.lineText(number).trim());
      lines.set(number, line);
      lowerExplained(cx, e, condition, line);
    }
    return;
  }
  const yes: Join = [];
  const no: Join = [];
  lowerCondition(cx, e.condition, yes, no);
  cx.out.enter(no);
  cx.raiseFailure("Assert_failure", e);
  cx.out.enter(yes);
}

function conjunctsOf(e: Expression): Expression[] {
  return e.kind === "chain" && e.links[0].operator === "&&" ? [e.first, ...e.links.map((link) => link.operand)] : [e];
}

/** lib/runtime/runtime_test.br reads the explanation: `(line's text, None)` or `(line's text, Some (left, right))`. */
function lowerExplained(cx: Context, e: Assert, condition: Expression, line: Constant): void {
  const { out } = cx;
  const place = cx.at(e);
  const yes: Join = [];
  const no: Join = [];
  let values: Operand = atom("none");
  if (condition.kind === "chain" && condition.links.length === 1 && isComparison(condition.links[0].operator)) {
    const { first, links } = condition;
    const sides = [lowerValue(cx, first), lowerValue(cx, links[0].operand)];
    compare(cx, links[0].operator, sides[0], sides[1], first.type, yes, no);
    out.enter(no);
    values = out.tuple([atom("some"), out.tuple(sides.map((side) => cx.inspections.lower(side, first.type, place)))]);
  } else {
    lowerCondition(cx, condition, yes, no);
    out.enter(no);
  }
  const info = cx.callErlang("maps", "from_keys", [list([atom("bran_assert")]), out.tuple([line, values])], place);
  const options = cx.callErlang("lists", "duplicate", [integer(1), out.tuple([atom("error_info"), info])], place);
  cx.callErlang("erlang", "error", [cx.failure("Assert_failure", e), atom("none"), options], place);
  // Never reached. It ends the block, and keeps the call from being a tail call, which would lose the frame.
  cx.raiseFailure("Assert_failure", e);
  out.enter(yes);
}
