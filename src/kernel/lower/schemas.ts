// `Json.encode` and the other derived functions. Each is a call of the library with the type's schema, which is a
// constant, and so is in the module once however often it is used. lib/runtime/runtime_schema.br declares the form.
import {
  type Derivation,
  jsonKeyOf,
  jsonNameOf,
  NoSchema,
  type Schema,
  type SchemaEntry,
  schemaOf,
} from "../../infer/types/schema.ts";
import type { Type } from "../../infer/types/types.ts";
import { libraryModule } from "../../modules/library-names.ts";
import { atom, boolean, type Constant, integer, list, map, text, tuple } from "../ir/constant.ts";
import type { Location, Operand } from "../ir/ir.ts";
import type { Context } from "./context.ts";
import { lowerPrimitive } from "./primitives.ts";

/** In a record's tuple, after its tag. */
const FIRST_POSITION = 2;

export function lowerDerived(
  cx: Context,
  derivation: Derivation,
  args: Operand[],
  type: Type,
  place: Location,
): Operand {
  const found = schemaOf(derivation.subject(type), derivation.purpose);
  // The checker allows that only for the library's own definition, which Erlang might call.
  if (found instanceof NoSchema) return lowerPrimitive(cx, "invalid_arg", [text("the type is not known")], type, place);
  const whole = tuple([atom("schema_1"), schemaTerm(found.root), tuple(found.table.map(entryTerm))]);
  return cx.callErlang(libraryModule(derivation.module), derivation.function, [whole, ...args], place);
}

function schemaTerm(schema: Schema): Constant {
  const tag = atom(schema.kind);
  if (schema.kind === "named") return tuple([tag, integer(schema.number)]);
  if (schema.kind === "plain") return tuple([tag, atom(schema.test)]);
  if (!("parts" in schema)) return tag;
  const parts = schema.parts.map(schemaTerm);
  return tuple(schema.kind === "tuple" ? [tag, list(parts)] : [tag, ...parts]);
}

/** A map from each key to the list of its terms. */
function indexBy(keys: readonly string[], terms: readonly Constant[], keyTerm: (key: string) => Constant): Constant {
  const groups = new Map<string, Constant[]>();
  for (const [i, key] of keys.entries()) groups.set(key, [...(groups.get(key) ?? []), terms[i]]);
  return map([...groups].flatMap(([key, group]) => [keyTerm(key), list(group)]));
}

function entryTerm(entry: SchemaEntry): Constant {
  if (entry.kind === "variant") {
    const all = entry.constructors.map(([one]) => one);
    const terms = entry.constructors.map(([one, payload], rank) => {
      const name = jsonNameOf(one);
      const parts = [atom(one.tag), text(name), text(JSON.stringify(name)), integer(rank), integer(payload.length)];
      return tuple([atom("constructor"), ...parts, list(payload.map(schemaTerm))]);
    });
    const byTag = indexBy(
      all.map(({ tag }) => tag),
      terms,
      atom,
    );
    return tuple([atom("variant"), list(terms), byTag, indexBy(all.map(jsonNameOf), terms, text)]);
  }
  let required = 0n;
  const byKey = new Map<string, Constant>();
  const terms = entry.fields.map(([field, schema], i) => {
    const key = jsonKeyOf(field);
    const bit = 1n << BigInt(i + FIRST_POSITION);
    if (schema.kind !== "option") required += bit;
    const prefix = text(`${i === 0 ? "{" : ","}${JSON.stringify(key)}:`);
    const term = tuple([
      atom("field"),
      text(key),
      prefix,
      integer(i + FIRST_POSITION),
      integer(bit),
      boolean(field.mutable),
      schemaTerm(schema),
    ]);
    byKey.set(key, term);
    return term;
  });
  return tuple([
    atom("record"),
    atom(entry.tag),
    list(terms),
    map([...byKey].flatMap(([key, term]) => [text(key), term])),
    integer(required),
  ]);
}
