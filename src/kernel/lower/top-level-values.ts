// A top-level `var`. A constant one is a literal; any other is computed once in each process that uses it.

import type { Definition } from "../../infer/typed-tree.ts";
import { fitsAtom } from "../../modules/limits.ts";
import { atom, type Constant, integer, Kind, text, tuple } from "../ir/constant.ts";
import { InstructionOp, type KernelFunction, type Operand, TerminatorOp } from "../ir/ir.ts";
import type { Context } from "./context.ts";
import { lowerValue } from "./expression.ts";
import { bindPattern } from "./match/match.ts";

export class TopLevelValues {
  private readonly cx: Context;
  private readonly timesDefined = new Map<string, number>();

  constructor(cx: Context) {
    this.cx = cx;
  }

  lower(definition: Extract<Definition, { kind: "value" }>): void {
    const { cx } = this;
    const { bindings } = definition;
    const place = cx.at(definition);
    const name = bindings.map(({ global }) => global.name).join(",");
    cx.owner = `${name}/0`;
    const compute = cx.define(cx.nestedFunction("value", 0, place), () => {
      bindPattern(cx, definition.pattern, lowerValue(cx, definition.value));
      const values = bindings.map(({ local }) => cx.locals[local.id] as Operand);
      return values.length === 1 ? values[0] : cx.out.tuple(values);
    });
    const whole = constantResult(compute);
    const key = this.dictionaryKey(name);
    bindings.forEach(({ global }, index) => {
      const constant = bindings.length > 1 && whole?.kind === Kind.Tuple ? whole.value[index] : whole;
      if (constant !== undefined) cx.constants.set(global, constant);
      cx.define(cx.functionOf(global), () => {
        if (constant !== undefined) return constant;
        if (onlyMakesFunctions(compute))
          return this.part(cx.out.emit(InstructionOp.Call, [], compute, place), index, definition);
        const value = cx.callRuntime(
          "runtime_cells",
          "once",
          [key, cx.out.emit(InstructionOp.Closure, [], compute, 0)],
          place,
        );
        return this.part(value, index, definition);
      });
    });
  }

  private part(value: Operand, index: number, definition: Extract<Definition, { kind: "value" }>): Operand {
    if (definition.bindings.length === 1) return value;
    return this.cx.bif("element", [integer(index + 1), value], this.cx.at(definition));
  }

  /** Made from names, not positions, so that a process keeps its values when the module is reloaded. */
  private dictionaryKey(name: string): Constant {
    const earlier = this.timesDefined.get(name) ?? 0;
    this.timesDefined.set(name, earlier + 1);
    const key = `$bran:${this.cx.module.interface.erlangName}:${name}${earlier === 0 ? "" : `:${earlier}`}`;
    return fitsAtom(key) ? atom(key) : tuple([text(key)]);
  }
}

function constantResult({ blocks: [{ instructions, terminator }] }: KernelFunction): Constant | undefined {
  if (instructions.length > 0 || terminator.op !== TerminatorOp.Return) return undefined;
  return terminator.args[0].kind === Kind.Variable ? undefined : terminator.args[0];
}

/** Nothing could tell that it is computed again, and a stored fun would outlive its code. */
function onlyMakesFunctions({ blocks: [{ instructions, terminator }] }: KernelFunction): boolean {
  return (
    terminator.op === TerminatorOp.Return &&
    instructions.length <= 2 &&
    instructions.every(({ op }) => op === InstructionOp.Closure || op === InstructionOp.Tuple)
  );
}
