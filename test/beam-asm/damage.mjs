// Ways to damage a correct function. Each changes the instruction at `at` in `code`, or gives false if it does not apply.
import { ArgKind, unsigned, x, y } from "../../src/beam-asm/instruction.ts";
import { atom } from "../../src/kernel/ir/constant.ts";
import { Op } from "../../src/opcodes/op.ts";
import { Tag } from "../../src/opcodes/tags.ts";

const tagged = (tag) => (arg) => typeof arg === "number" && (arg & 7) === tag;
const ofKind = (kind) => (arg) => arg.kind === kind;
const isRegister = (arg) => tagged(Tag.X)(arg) || tagged(Tag.Y)(arg);
const nudged = (arg, random) => (arg < 8 || random(2) === 0 ? arg + 8 : arg - 8);

/** Replaces one operand that `suits`, which may be in a list. */
const operand = (suits, change) => (code, at, random) => {
  const args = code[at].args.map((arg) => (arg.kind === ArgKind.List ? { ...arg, value: [...arg.value] } : arg));
  const lists = [args, ...args.filter(ofKind(ArgKind.List)).map(({ value }) => value)];
  const places = lists.flatMap((list) => list.flatMap((arg, i) => (suits(arg, code[at].op) ? [[list, i]] : [])));
  if (places.length === 0) return false;
  const [list, i] = places[random(places.length)];
  list[i] = change(list[i], random, code);
  code[at] = { ...code[at], args };
  return true;
};

const CALLS = [Op.Call, Op.CallLast, Op.CallOnly];
const TYPE_TESTS = [Op.IsTuple, Op.IsNonemptyList, Op.IsList, Op.IsMap, Op.IsFloat, Op.IsNil];

export const DAMAGES = {
  "drop an instruction": (code, at) => code.splice(at, 1),
  "repeat an instruction": (code, at) => code.splice(at, 0, code[at]),
  "exchange two instructions": (code, at) => at + 1 < code.length && code.splice(at, 2, code[at + 1], code[at]),
  "another X register": operand(tagged(Tag.X), (arg, random) => x((arg >> 3) + 1 + random(3))),
  "a lower X register": operand(
    (arg) => tagged(Tag.X)(arg) && arg >= 8,
    (arg) => arg - 8,
  ),
  "another slot": operand(tagged(Tag.Y), nudged),
  "another float register": operand(tagged(Tag.Extended), nudged),
  "the other bank": operand(isRegister, (arg) => (tagged(Tag.X)(arg) ? y : x)(arg >> 3)),
  "a constant for a register": operand(isRegister, () => atom("damaged")),
  "a count off by one": operand(tagged(Tag.Unsigned), nudged),
  "a count of zero": operand(
    (arg) => tagged(Tag.Unsigned)(arg) && arg >= 8,
    () => unsigned(0),
  ),
  "less heap": operand(ofKind(ArgKind.Allocation), (arg) => {
    const part = ["funs", "floats", "words"].find((name) => arg[name] > 0);
    return { ...arg, [part]: arg[part] - 1 };
  }),
  "a narrower range": operand(ofKind(ArgKind.Typed), (arg) => ({ ...arg, range: { low: 1, high: 2 } })),
  "another label": operand(
    (arg, op) => arg.kind === ArgKind.Label && !CALLS.includes(op),
    (_, random, code) => {
      const labels = code.slice(3).filter(({ op }) => op === Op.Label);
      return labels[random(labels.length)].args[0];
    },
  ),
  "another type test": (code, at, random) => {
    const others = TYPE_TESTS.filter((op) => op !== code[at].op);
    return others.length < TYPE_TESTS.length && code.splice(at, 1, { ...code[at], op: others[random(others.length)] });
  },
};
