// Lowers a typed module. Guarantees closed, first-order functions with ordered blocks and no dead steps.
import type { Definition, TypedModule } from "../../infer/typed-tree.ts";
import type { Global } from "../../infer/types.ts";
import { convertClosures } from "../closures.ts";
import { UNIT } from "../constant.ts";
import { removeDeadCode } from "../dead-code.ts";
import { Do, KernelFunction, type KernelModule, newVariables } from "../ir.ts";
import type { LibraryCode } from "../library-code.ts";
import { callGlobal } from "./calls.ts";
import { Context } from "./context.ts";
import { lowerFunction } from "./functions.ts";
import { exportedName } from "./names.ts";
import { TopLevelValues } from "./top-level-values.ts";
import { isUnit } from "./type-facts.ts";

export function lowerModule(module: TypedModule, library: LibraryCode): KernelModule {
  const cx = new Context(module, library);
  const { erlangName } = module.interface;
  const values = new TopLevelValues(cx);
  const functions: KernelFunction[] = [];
  const twins: KernelFunction[] = [];
  const declare = (global: Global, definition: Definition): void => {
    const { linkage } = global;
    const exported = module.exported.has(global);
    const parameters = newVariables(linkage.kind === "value" ? 0 : linkage.arity);
    const fn = new KernelFunction(exportedName(global.name), parameters, cx.at(definition));
    fn.exported = exported;
    cx.functions.set(global, fn);
    if (!exported) return;
    library.defineOwn(erlangName, fn);
    if (takesOnlyUnit(definition)) twins.push(fn);
  };
  for (const definition of module.definitions) {
    if (definition.kind !== "value") declare(definition.global, definition);
    else for (const { global } of definition.bindings) declare(global, definition);
  }

  for (const definition of module.definitions) {
    cx.made = [];
    if (definition.kind === "value") {
      values.lower(definition);
    } else {
      const { global } = definition;
      const fn = cx.functionOf(global);
      cx.owner = `${fn.name}/${fn.parameters.length}`;
      if (definition.kind === "function") lowerFunction(cx, fn, definition.value);
      else cx.define(fn, () => callGlobal(cx, { global, type: global.type }, [...fn.parameters], fn.location));
    }
    if (cx.made.length > 1) convertClosures(cx.made);
    for (const fn of cx.made) {
      removeDeadCode(fn);
      functions.push(fn);
    }
  }
  for (const fn of twins) functions.push(withoutUnit(cx, fn));
  return { name: erlangName, files: library.files, functions, attributes: [] };
}

function takesOnlyUnit(definition: Definition): boolean {
  if (definition.kind === "value") return false;
  if (definition.kind === "external") {
    const { linkage } = definition.global;
    return linkage.kind === "external" && linkage.dropsUnit;
  }
  const { parameters } = definition.value;
  return parameters.length === 1 && parameters[0].defaultValue === null && isUnit(parameters[0].pattern.type);
}

/** `def f ()` is also `f/0`. */
function withoutUnit(cx: Context, fn: KernelFunction): KernelFunction {
  const twin = new KernelFunction(fn.name, [], fn.location);
  twin.exported = true;
  cx.define(twin, () => cx.out.emit(Do.Call, [UNIT], fn, fn.location));
  removeDeadCode(twin);
  return twin;
}
