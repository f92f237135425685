// A plain `receive` takes only messages of its arms' type, so a name or `_` there tests the type's outer shape.

import type { Pattern } from "../../../infer/typed-tree.ts";
import { expand } from "../../../infer/types/expand.ts";
import type { BuiltinName, Type, TypeDeclaration } from "../../../infer/types/types.ts";
import { type Visitor, visitPatternParts } from "../../../infer/walk.ts";
import { bif } from "../../ir/bifs.ts";
import type { Join } from "../../ir/builder.ts";
import { atom, type Constant, integer, map } from "../../ir/constant.ts";
import { type Case, InstructionOp, type Operand, TerminatorOp } from "../../ir/ir.ts";
import { ShapeKind, shape } from "../../ir/shape.ts";
import type { Context } from "../context.ts";
import { recordShape } from "../data.ts";
import { MAILBOX } from "../receive.ts";
import { ARRAY, REF } from "../refs/mutation.ts";
import { constructorCase, matchesAnything } from "./rows.ts";

/** How far the items of a tuple are tested too. */
const MAX_DEPTH = 3;
/** A variant with more constructors is looked up in a table, which all the module's `receive`s share. */
const MAX_CASES = 32;

/** What a constructor or a record holds is trusted, and a segment has the type that it was read as. */
export function untrustedParts(whole: Pattern): Set<Pattern> {
  const parts = new Set<Pattern>();
  const visitor: Visitor = {
    expression(): void {},
    pattern(node: Pattern): void {
      if (matchesAnything(node)) parts.add(node);
      else if (!["construct", "record", "bits", "prefix"].includes(node.kind)) visitPatternParts(node, visitor);
    },
  };
  visitor.pattern(whole);
  return parts;
}

const SHAPES: Readonly<Partial<Record<BuiltinName, ShapeKind>>> = {
  unit: ShapeKind.Tuple,
  bool: ShapeKind.Boolean,
  int: ShapeKind.Integer,
  char: ShapeKind.Integer,
  float: ShapeKind.Float,
  atom: ShapeKind.Atom,
  string: ShapeKind.Binary,
  binary: ShapeKind.Binary,
  bitstring: ShapeKind.Bitstring,
  list: ShapeKind.List,
  map: ShapeKind.Map,
  pid: ShapeKind.Pid,
  port: ShapeKind.Port,
  reference: ShapeKind.Reference,
};

/** Null if any term may have the type. */
function casesOf(head: Type): readonly Case[] | null {
  if (head.kind === "variable") return null;
  if (head.kind === "arrow") return [shape(ShapeKind.AnyFunction)];
  if (head.kind === "tuple") return [shape(ShapeKind.Tuple, head.items.length)];
  const { body } = head.declaration;
  if (body.kind === "variant") return body.constructors.map(constructorCase);
  if (body.kind === "record") return [recordShape(head.declaration)];
  if (body.kind !== "builtin") return null;
  if (body.name === "ref" || body.name === "array") return [body.name === "ref" ? REF : ARRAY];
  if (body.name === "mailbox") return [MAILBOX];
  const kind = SHAPES[body.name];
  return kind === undefined ? null : [shape(kind)];
}

const knownSizes = new WeakMap<TypeDeclaration, Constant | null>();

/** For a wide variant whose tags are distinct, a map from each to the size of its tuple, or to 0 for a bare atom. */
function constructorSizes(declaration: TypeDeclaration): Constant | null {
  const { body } = declaration;
  if (body.kind !== "variant" || body.constructors.length <= MAX_CASES) return null;
  let sizes = knownSizes.get(declaration);
  if (sizes === undefined) {
    const all = body.constructors;
    const entries = all.flatMap(({ tag, payload }) => [
      atom(tag),
      integer(payload.length > 0 ? payload.length + 1 : 0),
    ]);
    sizes = new Set(all.map(({ tag }) => tag)).size === all.length ? map(entries) : null;
    knownSizes.set(declaration, sizes);
  }
  return sizes;
}

function requireConstructor({ out }: Context, value: Operand, sizes: Constant, failure: Join): void {
  const attempt = (name: string, args: Operand[]): Operand =>
    out.require(out.branch(TerminatorOp.TryBif, args, bif(name, args.length), 0, 2, 1), failure);
  const [tuple, other] = out.branch(TerminatorOp.Switch, [value], [shape(ShapeKind.AnyTuple)], 0, 2);
  const found: Join = [];
  out.resume(tuple);
  out.jump(found, [attempt("element", [integer(1), value]), attempt("tuple_size", [value])]);
  out.resume(other);
  out.jump(found, [value, integer(0)]);
  const [tag, size] = out.enter(found, 2);
  out.require(out.branch(TerminatorOp.Compare, [attempt("map_get", [tag, sizes]), size], "=:=", 0, 2), failure);
}

export function requireType(cx: Context, value: Operand, type: Type, failure: Join, depth = 0): void {
  const { out } = cx;
  const head = expand(type);
  const sizes = head.kind === "named" ? constructorSizes(head.declaration) : null;
  if (sizes !== null) {
    if (out.reachable) requireConstructor(cx, value, sizes, failure);
    return;
  }
  const cases = casesOf(head);
  if (cases === null || !out.reachable) return;
  const successors = out.branch(TerminatorOp.Switch, [value], cases, 0, cases.length + 1);
  failure.push(successors[cases.length]);
  out.enter(successors.slice(0, cases.length));
  if (head.kind !== "tuple" || depth === MAX_DEPTH) return;
  for (let i = 0; i < head.items.length; i++) {
    requireType(cx, out.emit(InstructionOp.Element, [value], i, 0), head.items[i], failure, depth + 1);
  }
}
