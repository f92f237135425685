// Constructors, tuples, lists, maps and records. A mutable field's item is a cell.
import { newCell, read, write } from "./cells.mjs";
import { atom, literalValue, mapOf, tagged } from "./terms.mjs";

const itemOf = (record, field) => record.items[field.index + 1];
const fieldValue = (it, record, field) => (field.mutable ? read(it, itemOf(record, field)) : itemOf(record, field));

export const rules = {
  literal: (_, { literal }) => literalValue(literal),
  construct: (it, { variant, args }, env) => tagged(variant.tag, ...it.all(args, env)),
  tuple: (it, { items }, env) => ({ items: it.all(items, env) }),
  list: (it, { items }, env) => it.all(items, env),
  map: (it, { entries }, env) => mapOf(entries.map(({ key, value }) => it.all([key, value], env))),
  field: (it, { record, field }, env) => fieldValue(it, it.evaluate(record, env), field),

  setField(it, { record, field, value }, env) {
    return write(it, itemOf(it.evaluate(record, env), field), it.evaluate(value, env));
  },

  record(it, { declaration, base, fields }, env) {
    const old = base && it.evaluate(base, env);
    const given = new Map(fields.map(({ field, value }) => [field.index, it.evaluate(value, env)]));
    const items = declaration.body.fields.map((field) => {
      const value = given.get(field.index) ?? fieldValue(it, old, field);
      return field.mutable ? newCell(it, value) : value;
    });
    return { items: [atom(declaration.name), ...items] };
  },
};
