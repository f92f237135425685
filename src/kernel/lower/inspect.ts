// `inspect`. All its uses in a module share one table of types, which a function gives that is written last.
import type { Type } from "../../infer/types/types.ts";
import { TypeTable } from "../analysis/type-description.ts";
import { UNIT } from "../ir/constant.ts";
import { InstructionOp, KernelFunction, type Location, type Operand } from "../ir/ir.ts";
import type { Context } from "./context.ts";

export class Inspections {
  private readonly cx: Context;
  private readonly types = new TypeTable();
  private table: KernelFunction | null = null;

  constructor(cx: Context) {
    this.cx = cx;
  }

  lower(value: Operand, type: Type, place: Location): Operand {
    const { cx, types } = this;
    const shape = types.shapeOf(type);
    const table = types.isEmpty ? UNIT : cx.out.emit(InstructionOp.Call, [], this.tableFunction(place), place);
    return cx.callRuntime("runtime_inspect", "inspect", [value, shape, table], place);
  }

  private tableFunction(place: Location): KernelFunction {
    this.table ??= new KernelFunction("-types-", 0, place);
    // It has no body for the optimiser to see.
    this.table.optimised = true;
    return this.table;
  }

  /** After the module's last definition: the function of the table, if anything has asked for it. */
  finish(): KernelFunction | null {
    const { cx, table } = this;
    if (table === null) return null;
    const { inferred, namedModules } = cx.module;
    const known = this.types.finish(() => ({ currentModule: inferred.name, modules: [inferred, ...namedModules()] }));
    return cx.define(table.begin(), () => known);
  }
}
