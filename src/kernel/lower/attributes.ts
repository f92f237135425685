// Module attributes as the terms that `module_info(attributes)` shows, and the function that the VM runs on loading.

import type { Attribute, Expression } from "../../infer/typed-tree.ts";
import { expand } from "../../infer/types/expand.ts";
import type { Global } from "../../infer/types/types.ts";
import { isUnit } from "../analysis/type-facts.ts";
import { atom, type Constant, constantKey, Kind, list, map, tuple, UNIT } from "../ir/constant.ts";
import { InstructionOp, KernelFunction } from "../ir/ir.ts";
import type { Context } from "./context.ts";
import { literalConstant } from "./literals.ts";

/** As in Erlang, a value that is not a list is put in one. */
export function lowerAttribute({ name, value }: Attribute): [string, Constant] {
  const term = constantOf(value);
  return [name, term.kind === Kind.List ? term : list([term])];
}

function constantOf(e: Expression): Constant {
  switch (e.kind) {
    case "literal":
      return literalConstant(e.literal);
    case "tuple":
      return tuple(e.items.map(constantOf));
    case "list":
      return list(e.items.map(constantOf));
    case "construct":
      return e.args.length === 0 ? atom(e.variant.tag) : tuple([atom(e.variant.tag), ...e.args.map(constantOf)]);
    case "map": {
      const pairs = e.entries.map(({ key, value }) => [constantOf(key), constantOf(value)]);
      return map([...new Map(pairs.map((pair) => [constantKey(pair[0]), pair])).values()].flat());
    }
    default:
      throw new Error(`an attribute holds a ${e.kind}`);
  }
}

/** The VM keeps the module only if this gives `ok`, which a result of `()` is taken to mean. */
export function defineOnLoad(cx: Context, global: Global, fn: KernelFunction): void {
  const type = expand(global.type);
  const entry = new KernelFunction("-on_load-", 0, fn.location).begin();
  entry.role = "onLoad";
  cx.define(entry, () => {
    const result = cx.out.emit(InstructionOp.Call, [UNIT], fn, fn.location);
    return type.kind === "arrow" && isUnit(type.result) ? atom("ok") : result;
  });
}
