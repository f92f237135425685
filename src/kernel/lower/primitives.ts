// What the standard library declares as `external f : t = "%name"`.

import { builtinExceptions } from "../../infer/types/builtins.ts";
import { expand } from "../../infer/types/expand.ts";
import type { Type } from "../../infer/types/types.ts";
import { atom, UNIT } from "../ir/constant.ts";
import { InstructionOp, type Location, type Operand, TerminatorOp } from "../ir/ir.ts";
import type { Context } from "./context.ts";
import { lowerBacktrace } from "./exceptions.ts";
import { skipMessages } from "./receive.ts";
import { newCell, readCell, stepped, writeCell } from "./refs/mutation.ts";

/** `type` is the primitive's type at this use. */
export function lowerPrimitive(cx: Context, name: string, args: Operand[], type: Type, place: Location): Operand {
  switch (name) {
    case "identity":
      return args[0];
    case "ignore":
      return UNIT;
    case "failwith":
    case "invalid_arg": {
      // Not a call, which in tail position would lose the caller's line from the stack trace.
      const { tag } = name === "failwith" ? builtinExceptions.Failure : builtinExceptions.Invalid_argument;
      cx.out.branch(TerminatorOp.Raise, [cx.out.tuple([atom(tag), args[0]])], "error", place, 0);
      return UNIT;
    }
    case "ref":
      return newCell(cx, args[0], place);
    case "incr":
    case "decr":
      return writeCell(cx, args[0], stepped(cx, name, readCell(cx, args[0], place), place), place);
    case "backtrace":
      return lowerBacktrace(cx, args[0]);
    case "inspect": {
      const signature = expand(type);
      return cx.inspections.lower(args[0], signature.kind === "arrow" ? signature.parameter : signature, place);
    }
    case "await_message":
      return skipMessages(cx, args[0], InstructionOp.KeepMessage, place);
    case "remove_message":
      return skipMessages(cx, args[0], InstructionOp.RemoveMessage, place);
    case "float":
      return cx.out.emit(InstructionOp.Float, args, "convert", place);
    case "call":
      return cx.out.emit(InstructionOp.CallFun, [...args.slice(1), args[0]], null, place);
    default:
      throw new Error(`there is no primitive ${name}`);
  }
}
