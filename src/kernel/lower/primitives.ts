// What the standard library declares as `external f : t = "%name"`.
import type { Type } from "../../infer/types.ts";
import { UNIT } from "../constant.ts";
import { Do, type Location, type Operand } from "../ir.ts";
import type { Context } from "./context.ts";

/** `type` is the primitive's type at this use. */
export function lowerPrimitive(cx: Context, name: string, args: Operand[], _type: Type, place: Location): Operand {
  switch (name.replace("%", "")) {
    case "identity":
      return args[0];
    case "ignore":
      return UNIT;
    case "float":
      return cx.out.emit(Do.Float, args, "convert", place);
    case "call":
      return cx.out.emit(Do.CallFun, [...args.slice(1), args[0]], null, place);
    default:
      throw new Error(`there is no primitive ${name}`);
  }
}
