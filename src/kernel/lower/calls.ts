// Application. A callee of known arity is called directly, and currying costs only where the counts differ.

import type { Expression, ExpressionOf } from "../../infer/typed-tree.ts";
import { okConstructor, resultDeclaration } from "../../infer/types/builtins.ts";
import { expand } from "../../infer/types/expand.ts";
import { derivationOf } from "../../infer/types/schema.ts";
import type { ExternalLinkage, Global, Type } from "../../infer/types/types.ts";
import { MAX_ARITY } from "../../modules/limits.ts";
import { exportedName } from "../../modules/names.ts";
import { primitiveCalled } from "../analysis/escape.ts";
import { builtinName, isUnit } from "../analysis/type-facts.ts";
import { findBif } from "../ir/bifs.ts";
import type { Join } from "../ir/builder.ts";
import { atom, externalFun, tuple, UNIT } from "../ir/constant.ts";
import { InstructionOp, KernelFunction, type Location, type Operand, TerminatorOp } from "../ir/ir.ts";
import { ShapeKind, shape, tagged } from "../ir/shape.ts";
import type { Context } from "./context.ts";
import { lowerValue } from "./expression.ts";
import { lowerPrimitive } from "./primitives.ts";
import { stepped } from "./refs/mutation.ts";
import { lowerDerived } from "./schemas.ts";

type GlobalUse = Pick<ExpressionOf<"global">, "global" | "type">;
/** An unknown function is an operand. */
type Callee = KernelFunction | GlobalUse | Operand;

/** The function takes the place of one argument. */
const MAX_APPLIED = MAX_ARITY - 1;
const MAKES_REFERENCE = ["make_ref", "monitor", "alias"];

export function lowerApply(cx: Context, e: ExpressionOf<"apply">): Operand {
  const target = e.callee;
  const primitive = primitiveCalled(e);
  const ref = primitive === "incr" || primitive === "decr" ? cx.refs.named(e.args[0] as Expression) : undefined;
  if (primitive !== null && ref !== undefined) {
    cx.refs.write(ref, stepped(cx, primitive, cx.refs.read(ref), cx.at(e)));
    return UNIT;
  }
  const local = target.kind === "local" ? cx.locals[target.local.id] : undefined;
  let callee: Callee;
  if (target.kind === "global" && target.global.linkage.kind !== "value") callee = target;
  else callee = local instanceof KernelFunction ? local : lowerValue(cx, target);

  const args: (Operand | null)[] = new Array(e.args.length).fill(null);
  for (let i = 0; i < (e.order ?? args).length; i++) {
    const index = e.order === null ? i : e.order[i];
    const arg = e.args[index];
    if (arg !== null) args[index] = lowerValue(cx, arg);
  }
  return apply(cx, callee, args, cx.at(e));
}

export function lowerGlobal(cx: Context, e: ExpressionOf<"global">): Operand {
  const { global } = e;
  const { linkage } = global;
  if (linkage.kind === "value") return cx.constants.get(global) ?? callGlobal(cx, e, [], cx.at(e));
  if (linkage.kind !== "function") return apply(cx, e, [], cx.at(e));
  const fn = knownFunction(cx, global, linkage.arity);
  if (fn !== undefined) return cx.out.emit(InstructionOp.Closure, [], fn, 0);
  return externalFun({ module: global.erlangModule, name: exportedName(global.name), arity: linkage.arity });
}

function arityOf(callee: Callee): number {
  if (callee instanceof KernelFunction) return callee.arity;
  return "global" in callee && callee.global.linkage.kind !== "value" ? callee.global.linkage.arity : 0;
}

function apply(cx: Context, callee: Callee, args: readonly (Operand | null)[], place: Location): Operand {
  const arity = arityOf(callee);
  const gap = args.indexOf(null);
  const count = gap < 0 ? args.length : gap;
  if (count < arity) return applyPartly(cx, callee, args, arity, place);
  // What comes before a skipped label is a complete call, so it is made now, and only once.
  if (gap >= 0) return applyPartly(cx, apply(cx, callee, args.slice(0, gap), place), args.slice(gap), 1, place);
  const given = args as Operand[];
  const first = given.length === arity ? given : given.slice(0, arity);
  let result: Operand;
  if (callee instanceof KernelFunction) result = cx.out.emit(InstructionOp.Call, first, callee, place);
  else result = "global" in callee ? callGlobal(cx, callee, first, place) : callee;
  for (let next = arity; next < given.length; next += MAX_APPLIED) {
    result = cx.out.emit(InstructionOp.Apply, [...given.slice(next, next + MAX_APPLIED), result], null, place);
  }
  return result;
}

/** A closure that takes what is missing of the first `arity` arguments. A later gap waits until that call is made. */
function applyPartly(
  cx: Context,
  callee: Callee,
  args: readonly (Operand | null)[],
  arity: number,
  place: Location,
): Operand {
  const slots = Array.from({ length: Math.max(arity, args.length) }, (_, i) => args[i] ?? null);
  const fn = cx.nestedFunction("fun", slots.filter((arg, i) => arg === null && i < arity).length, place);
  let taken = 0;
  const all = slots.map((arg, i) => (arg === null && i < arity ? fn.parameters[taken++] : arg));
  cx.define(fn, () => apply(cx, callee, all, place));
  return cx.out.emit(InstructionOp.Closure, [], fn, 0);
}

/** The module's own function, or the library's. Another module of the user's may be reloaded, so it is usually opaque. */
function knownFunction(cx: Context, global: Global, arity: number): KernelFunction | undefined {
  const own = cx.functions.get(global);
  if (own === undefined) return cx.library.exported(global.erlangModule, exportedName(global.name), arity);
  if (own.blocks.length === 0 && !own.reached) cx.awaited.add(own);
  return own;
}

/** `args` are exactly as many as it takes. */
export function callGlobal(cx: Context, { global, type }: GlobalUse, args: Operand[], place: Location): Operand {
  const { linkage } = global;
  if (linkage.kind === "external") {
    const result = callExternal(cx, linkage, args, place);
    return givesUnitResult(global.type, linkage.arity) ? asUnitResult(cx, result) : result;
  }
  if (linkage.kind === "primitive") {
    const derivation = derivationOf(linkage);
    if (derivation !== undefined) return lowerDerived(cx, derivation, args, type, place);
    if (linkage.name === "identity" && takesString(global.type)) cx.texts.add(args[0]);
    return lowerPrimitive(cx, linkage.name, args, type, place);
  }
  const fn = knownFunction(cx, global, args.length);
  if (fn !== undefined) return cx.out.emit(InstructionOp.Call, args, fn, place);
  return cx.callErlang(global.erlangModule, exportedName(global.name), args, place);
}

/** Whether it is declared to give a `(unit, 'e) result`. */
function givesUnitResult(declared: Type, arity: number): boolean {
  let result = expand(declared);
  for (let i = 0; i < arity && result.kind === "arrow"; i++) result = expand(result.result);
  return result.kind === "named" && result.declaration === resultDeclaration && isUnit(result.args[0]);
}

/** Erlang's `ok` and `{ok, _}` are both `Ok ()`. */
function asUnitResult(cx: Context, result: Operand): Operand {
  const { out } = cx;
  const { tag } = okConstructor;
  const join: Join = [];
  for (const [i, position] of out.branch(TerminatorOp.Switch, [result], [atom(tag), tagged(tag, 2)], 0, 3).entries()) {
    out.resume(position);
    out.deliver(join, i < 2 ? tuple([atom(tag), UNIT]) : result);
  }
  return out.enter(join, 1)[0];
}

function takesString(declared: Type): boolean {
  const head = expand(declared);
  return head.kind === "arrow" && builtinName(head.parameter) === "string";
}

function callExternal(cx: Context, linkage: ExternalLinkage, given: readonly Operand[], place: Location): Operand {
  const args = linkage.dropsUnit ? [] : given.map((arg, i) => adapt(cx, arg, linkage.callbackArities[i], place));
  const { module, function: name } = linkage;
  let result: Operand;
  if (module !== "erlang") result = cx.callErlang(module, name, args, place);
  else if (findBif(name, args.length) !== undefined) result = cx.bif(name, args, place);
  else if (MAKES_REFERENCE.includes(name)) result = markedReference(cx, name, args, place);
  else result = cx.callErlang(module, name, args, place);
  return linkage.returnsUnit ? UNIT : result;
}

/** Marks the end of the message queue: nothing before it can hold the new reference. */
function markedReference(cx: Context, name: string, args: Operand[], place: Location): Operand {
  const marker = cx.out.emit(InstructionOp.ReserveMarker, [], null, 0);
  const reference = cx.callErlang("erlang", name, args, place);
  cx.out.emit(InstructionOp.BindMarker, [marker, reference], null, 0);
  return reference;
}

/** Gives Erlang a fun of the arity that it expects. */
function adapt(cx: Context, value: Operand, arity: number, place: Location): Operand {
  if (arity < 0) return value;
  const { out } = cx;
  const join: Join = [];
  const [fits, differs] = out.branch(TerminatorOp.Switch, [value], [shape(ShapeKind.Function, arity)], 0, 2);
  out.resume(fits);
  out.deliver(join, value);
  out.resume(differs);
  const fn = cx.nestedFunction("fun", arity, place);
  cx.define(fn, () => apply(cx, value, arity === 0 ? [UNIT] : fn.parameters, place));
  out.deliver(join, out.emit(InstructionOp.Closure, [], fn, 0));
  return out.enter(join, 1)[0];
}
