// The literals of the syntax tree as kernel constants.
import type { Literal } from "../../front/syntax.ts";
import { atom, boolean, type Constant, float, integer, text, UNIT } from "../ir/constant.ts";

export function literalConstant(literal: Literal): Constant {
  switch (literal.kind) {
    case "int":
    case "char":
      return integer(literal.value);
    case "float":
      return float(literal.value);
    case "string":
      return text(literal.value);
    case "atom":
      return atom(literal.value);
    case "bool":
      return boolean(literal.value);
    case "unit":
      return UNIT;
  }
}
