// A `receive` knows a message by its tag and size, which two types can share.
import type { Span } from "../../diagnostics/source.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import type { Context } from "../context.ts";
import { ambiguousMessage } from "../messages/traps.ts";
import { addTo } from "../scope/declared.ts";
import type { Arm, Pattern } from "../typed-tree.ts";
import { expand } from "../types/expand.ts";
import type { Constructor, Type, TypeDeclaration } from "../types/types.ts";

/** A constructor, or a record. */
type Shape = Pick<Constructor, "tag" | "payload" | "owner">;

interface Index {
  readonly byTag: Map<string, Shape[]>;
  /** How many of the module's own declarations it has. */
  ownCount: number;
}

/** Made at a module's first `receive` of a record or a variant. */
const indexes = new WeakMap<Context, Index>();

/** For a `receive` without a mailbox, once its types are known. */
export function warnOfAmbiguousMessages(context: Context, arms: readonly Arm[]): void {
  for (const { pattern } of arms) {
    for (const shape of shapesTakenBy(pattern)) if (warnOfRival(context, pattern, shape)) return;
  }
}

function warnOfRival(context: Context, place: Span, shape: Shape): boolean {
  const rival = indexOf(context)
    .byTag.get(shape.tag)
    ?.find((other) => isRival(context, shape, other));
  if (rival !== undefined) context.warn(place, ambiguousMessage(shape.owner, rival.owner, shape.tag));
  return rival !== undefined;
}

/** Constructors that hold the same types, as `Stop` in two protocols, are one message by two names. */
function isRival(context: Context, shape: Shape, other: Shape): boolean {
  const [own, theirs] = [shape.owner, other.owner];
  if (own.home === theirs.home && own.name === theirs.name && own.hiddenIndex === theirs.hiddenIndex) return false;
  if (shape.payload.length !== other.payload.length) return false;
  if (own.body.kind === "record" || theirs.body.kind === "record") return true;
  const print = (type: Type): string => context.printer().print(expand(type));
  const isOpen = (type: Type): boolean => expand(type).kind === "variable";
  return shape.payload.some((type, index) => !isOpen(type) && print(type) !== print(other.payload[index]));
}

function shapesTakenBy(root: Pattern): Shape[] {
  const shapes: Shape[] = [];
  const patterns = [root];
  const types: [type: Type, depth: number][] = [];
  for (const pattern of patterns) {
    if (pattern.kind === "construct") shapes.push(pattern.variant);
    else if (pattern.kind === "alias") patterns.push(pattern.pattern);
    else if (pattern.kind === "or") for (const each of pattern.alternatives) patterns.push(each);
    else if (pattern.kind === "tuple") for (const each of pattern.items) patterns.push(each);
    else types.push([pattern.type, 0]);
  }
  for (const [type, depth] of types) {
    const head = expand(type);
    if (head.kind === "named") for (const shape of shapesOf(head.declaration)) shapes.push(shape);
    else if (head.kind === "tuple" && depth < TESTED_DEPTH)
      for (const item of head.items) types.push([item, depth + 1]);
  }
  return shapes.filter(({ owner }) => isUsers(owner));
}

/** How many tuples deep a `receive` tests the items of a name. */
const TESTED_DEPTH = 3;

/** The library's tags are Erlang's, such as `ok` and `DOWN`, which a program shares on purpose. */
function isUsers({ module, home }: TypeDeclaration): boolean {
  return module !== "" && !home.startsWith(LIBRARY_PREFIX);
}

function shapesOf(owner: TypeDeclaration): readonly Shape[] {
  const { body } = owner;
  if (body.kind === "record") return [{ tag: owner.name, payload: body.fields.map(({ type }) => type), owner }];
  return body.kind === "variant" ? body.constructors : [];
}

function indexOf(context: Context): Index {
  let index = indexes.get(context);
  if (index === undefined) {
    index = { byTag: new Map(), ownCount: 0 };
    indexes.set(context, index);
    for (const module of context.namedModules()) {
      if (!module.erlangName.startsWith(LIBRARY_PREFIX)) addAll(index, module.declarations());
    }
  }
  const own = context.whole.declarations();
  addAll(index, own.slice(index.ownCount));
  index.ownCount = own.length;
  return index;
}

function addAll({ byTag }: Index, declarations: readonly (TypeDeclaration | Constructor)[]): void {
  for (const each of declarations) {
    if ("body" in each && isUsers(each)) for (const shape of shapesOf(each)) addTo(byTag, shape.tag, shape);
  }
}
