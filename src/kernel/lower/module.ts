// Lowers a typed module. Guarantees closed, first-order functions with ordered blocks and no dead instructions.
import type { Definition, FunctionExpression, TypedModule } from "../../infer/typed-tree.ts";
import type { Global } from "../../infer/types/types.ts";
import { takesOnlyUnit } from "../../infer/types/unit-functions.ts";
import { exportedName } from "../../modules/names.ts";
import { describeOwnExceptions, EXCEPTIONS_ATTRIBUTE } from "../analysis/type-description.ts";
import { type Constant, UNIT } from "../ir/constant.ts";
import { removeDeadCode } from "../ir/dead-code.ts";
import { InstructionOp, KernelFunction, type ModuleHeader } from "../ir/ir.ts";
import type { LibraryCode } from "../link/library-code.ts";
import { defineOnLoad, lowerAttribute } from "./attributes.ts";
import { callGlobal } from "./calls.ts";
import { convertClosures } from "./closures/convert.ts";
import { Context } from "./context.ts";
import { lowerFunction } from "./functions.ts";
import { TopLevelValues } from "./top-level-values.ts";

export class ModuleLowering {
  readonly header: ModuleHeader;
  private readonly attributes: (readonly [string, Constant])[] = [];
  private readonly cx: Context;
  private readonly values: TopLevelValues;
  private next = 0;
  /** The index among the part's definitions of the latest group's first. */
  private first = 0;

  constructor(module: TypedModule, library: LibraryCode, explainsAsserts = false) {
    this.cx = new Context(module, library, explainsAsserts);
    this.values = new TopLevelValues(this.cx);
    this.header = {
      name: module.interface.erlangName,
      files: library.files,
      attributes: this.attributes,
    };
  }

  /** Goes on to the module's next part, once `nextGroup` has given all of the one before. */
  enter(part: TypedModule): void {
    const { definitions, attributes } = part;
    this.cx.enter(part);
    this.next = 0;
    for (let i = 0; i < attributes.length; i++) this.attributes.push(lowerAttribute(attributes[i]));
    for (let i = 0; i < definitions.length; i++) {
      const definition = definitions[i];
      if (definition.kind !== "value") this.declare(definition.global, definition);
      else for (const { global } of definition.bindings) this.declare(global, definition);
    }
  }

  private declare(global: Global, definition: Definition): void {
    const { cx } = this;
    const { linkage } = global;
    const fn = new KernelFunction(
      exportedName(global.name),
      linkage.kind === "value" ? 0 : linkage.arity,
      cx.at(definition),
    );
    fn.exported = cx.module.exported.has(global);
    if (cx.module.roles.natives.get(global) === fn.arity) fn.role = "native";
    cx.functions.set(global, fn);
    if (fn.exported) cx.library.defineOwn(this.header.name, fn);
  }

  /** The functions of the next definition, or of the next that call each other. Empty after the last. */
  nextGroup(): KernelFunction[] {
    const { cx } = this;
    const { definitions } = cx.module;
    const group: KernelFunction[] = [];
    this.first = this.next;
    while (this.next < definitions.length && (group.length === 0 || cx.awaited.size > 0)) {
      cx.made = [];
      this.lower(definitions[this.next++]);
      if (cx.made.length > 1) convertClosures(cx.made);
      for (let i = 0; i < cx.made.length; i++) {
        removeDeadCode(cx.made[i]);
        group.push(cx.made[i]);
      }
      cx.forgetLocals();
    }
    return group;
  }

  /** After the last part. Gives the function that could not be made until then, if there is one. */
  finish(): KernelFunction | null {
    const exceptions = describeOwnExceptions(this.cx.module.inferred);
    if (exceptions !== null) this.attributes.push([EXCEPTIONS_ATTRIBUTE, exceptions]);
    const table = this.cx.inspections.finish();
    if (table !== null) removeDeadCode(table);
    return table;
  }

  /** What the latest group was made from. */
  groupDefinitions(): Definition[] {
    return this.cx.module.definitions.slice(this.first, this.next);
  }

  functionFor(global: Global): KernelFunction | undefined {
    return this.cx.functions.get(global);
  }

  private lower(definition: Definition): void {
    const { cx } = this;
    if (definition.kind === "value") {
      this.values.lower(definition);
      return;
    }
    const { global } = definition;
    const fn = cx.functionOf(global);
    cx.owner = `${fn.name}/${fn.arity}`;
    const { onLoad, natives } = cx.module.roles;
    if (definition.kind === "function" && natives.get(global) === 0) {
      defineNativeWithoutUnit(cx, fn, definition.value);
    } else {
      if (definition.kind === "function") lowerFunction(cx, fn, definition.value);
      else cx.define(fn, () => callGlobal(cx, { global, type: global.type }, [...fn.parameters], fn.location));
      if (fn.exported && takesOnlyUnit(global)) defineWithoutUnit(cx, fn);
    }
    if (global === onLoad) defineOnLoad(cx, global, fn);
  }
}

/** `def f ()` is also `f/0`. */
function defineWithoutUnit(cx: Context, fn: KernelFunction): void {
  const twin = new KernelFunction(fn.name, 0, fn.location).begin();
  twin.exported = true;
  // A copy of the body would only make the file longer.
  twin.optimised = true;
  cx.define(twin, () => cx.out.emit(InstructionOp.Call, [UNIT], fn, fn.location));
}

/** Native code replaces `f/0`, so here it is `f/1` that passes the call on. */
function defineNativeWithoutUnit(cx: Context, fn: KernelFunction, value: FunctionExpression): void {
  const fallback = cx.nestedFunction("fallback", 1, fn.location);
  lowerFunction(cx, fallback, value);
  const native = new KernelFunction(fn.name, 0, fn.location).begin();
  native.exported = fn.exported;
  native.role = "native";
  cx.define(native, () => cx.out.emit(InstructionOp.Call, [UNIT], fallback, fn.location));
  cx.define(fn, () => cx.out.emit(InstructionOp.Call, [], native, fn.location));
}
