// Checks `attribute` items. An attribute is an Erlang term and no Bran value, so a list in it may mix types.

import { erlangNameProblem } from "../../front/module-name.ts";
import type * as Syntax from "../../front/syntax.ts";
import { fitsAtom } from "../../modules/limits.ts";
import type { Context } from "../context.ts";
import { check } from "../expressions/expressions.ts";
import * as messages from "../messages/attributes.ts";
import { atomTooLong } from "../messages/definitions.ts";
import { suggest } from "../scope/look-up.ts";
import type { Attribute, Expression, Roles } from "../typed-tree.ts";
import { dynamicType, errorType } from "../types/builtins.ts";
import { NO_ORIGIN } from "../types/origin.ts";
import type { Global } from "../types/types.ts";
import { takesOnlyUnit } from "../types/unit-functions.ts";

type Item = Syntax.ItemOf<"attribute">;

/** A function that an attribute names: `f`, `@f` or `(@f, 2)`. */
interface FunctionName extends Syntax.Name {
  readonly arity: number | null;
}

export class Attributes {
  readonly terms: Attribute[] = [];
  private readonly context: Context;
  private hasName = false;
  private onLoad: FunctionName | null = null;
  private readonly natives: FunctionName[] = [];

  constructor(context: Context) {
    this.context = context;
  }

  check(item: Item): void {
    const { context } = this;
    const { name, value } = item;
    if (context.source === "signature" || (context.source === "bindings" && name.text !== "module")) {
      context.error(name, messages.inInterface(context.source === "bindings"));
    } else if (name.text === "module") {
      if (this.hasName) context.error(name, messages.setTwice(name.text));
      this.hasName = true;
      const erlangName = atomOf(value);
      const problem = erlangName === null ? messages.wrongForm("module") : erlangNameProblem(erlangName);
      if (problem !== null) context.error(value, problem);
    } else if (name.text === "on_load") {
      if (this.onLoad !== null) context.error(name, messages.setTwice(name.text));
      this.onLoad = this.functionName(value, "on_load");
    } else if (name.text === "nifs") {
      for (const each of value.kind === "list" ? value.items : [value]) {
        const native = this.functionName(each, "nifs");
        if (native !== null) this.natives.push(native);
      }
    } else if (name.text === "behaviour" || name.text === "behavior") {
      for (const each of value.kind === "list" ? value.items : [value]) {
        if (atomOf(each) === null) context.error(each, messages.wrongForm("behaviour"));
        else this.addTerm(item, each);
      }
    } else {
      this.addTerm(item, value);
    }
  }

  /** For the end of the module, since an attribute may name a function that is defined below it. */
  roles(): Roles {
    const natives = new Map<Global, number>();
    for (const name of this.natives) {
      const found = this.findFunction(name);
      if (found !== null) natives.set(found.global, found.arity);
    }
    const onLoad = this.onLoad === null ? null : this.findFunction(this.onLoad);
    if (this.onLoad !== null && onLoad !== null && !takesOnlyUnit(onLoad.global)) {
      this.context.error(this.onLoad, messages.onLoadTakesUnit(this.onLoad.text));
    }
    return { onLoad: onLoad?.global ?? null, natives };
  }

  private addTerm({ start, end, name }: Item, value: Syntax.Expression): void {
    const { context } = this;
    if (!fitsAtom(name.text)) context.error(name, atomTooLong("name"));
    const computed = firstComputedPart(value);
    if (computed !== null) context.error(computed, messages.notConstant());
    else this.terms.push({ start, end, name: name.text, value: checkTerm(context, value) });
  }

  private functionName(value: Syntax.Expression, attribute: "on_load" | "nifs"): FunctionName | null {
    const [name, count] = value.kind === "tuple" && value.items.length === 2 ? value.items : [value, null];
    const text = name.kind === "name" && name.path.module === null ? name.path.text : atomOf(name);
    const arity = count?.kind === "literal" && count.literal.kind === "int" ? Number(count.literal.value) : null;
    if (text !== null && (count === null || arity !== null)) return { start: value.start, end: value.end, text, arity };
    this.context.error(value, messages.wrongForm(attribute));
    return null;
  }

  /** `def f ()` has the arities 0 and 1, and as for an `external`, 0 is meant unless 1 is given. */
  private findFunction(name: FunctionName): { global: Global; arity: number } | null {
    const { context } = this;
    const global = context.whole.value(name.text);
    if (global?.type === errorType) return null;
    if (global === undefined) {
      const near = suggest(context, name.text, () => context.whole.names("value"));
      context.error(name, messages.noSuchFunction(name.text, near));
    } else if (global.linkage.kind !== "function") {
      context.error(name, messages.notADef(name.text));
    } else {
      const usual = takesOnlyUnit(global) ? 0 : global.linkage.arity;
      const arity = name.arity ?? usual;
      if (arity === usual || arity === global.linkage.arity) return { global, arity };
      context.error(name, messages.wrongArity(name.text, global.linkage.arity, arity));
    }
    return null;
  }
}

function atomOf(value: Syntax.Expression): string | null {
  return value.kind === "literal" && value.literal.kind === "atom" ? value.literal.value : null;
}

function firstComputedPart(value: Syntax.Expression): Syntax.Expression | null {
  const parts = [value];
  // Iterating over an array visits what is added meanwhile.
  for (const part of parts) {
    if (part.kind === "tuple" || part.kind === "list") for (const item of part.items) parts.push(item);
    else if (part.kind === "map") for (const entry of part.entries) parts.push(entry.key, entry.value);
    else if (part.kind !== "construct" && part.kind !== "literal") return part;
    else if (part.kind === "construct" && part.payload !== null) parts.push(part.payload);
  }
  return null;
}

function checkTerm(context: Context, node: Syntax.Expression): Expression {
  const { start, end } = node;
  const part = (each: Syntax.Expression): Expression => checkTerm(context, each);
  if (node.kind === "tuple" || node.kind === "list") {
    return { kind: node.kind, start, end, type: dynamicType, items: node.items.map(part) };
  }
  if (node.kind === "map") {
    const entries = node.entries.map(({ key, value }) => ({ key: part(key), value: part(value) }));
    return { kind: "map", start, end, type: dynamicType, entries };
  }
  const typed = check(context, node, null, NO_ORIGIN);
  const bare = firstFunction(typed);
  if (bare !== null) context.error(bare, messages.notConstant());
  return typed;
}

/** A constructor that lacks its payload is a function. */
function firstFunction(value: Expression): Expression | null {
  const parts = [value];
  for (const part of parts) {
    if (part.kind === "function") return part;
    if (part.kind === "map") for (const entry of part.entries) parts.push(entry.key, entry.value);
    else if (part.kind === "construct") for (const arg of part.args) parts.push(arg);
    else if (part.kind === "tuple" || part.kind === "list") for (const item of part.items) parts.push(item);
  }
  return null;
}
