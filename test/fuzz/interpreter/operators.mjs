// What the operators do.
import { read, write } from "./cells.mjs";
import { bounded, compare, isNone, raise } from "./terms.mjs";

const LARGEST = 2n ** 2000n;
const GROUPS_RIGHT = new Set(["^", "++", "::", ":=", "lsl", "asr"]);

export const magnitude = (n) => (n < 0n ? -n : n);
export const float = (x) => (Number.isFinite(x) ? x : raise("badarith"));
export const sequence = (items) => bounded(items, items.length, 2000);
const integer = (n) => bounded(n, magnitude(n), LARGEST);
const divisor = (n) => (n === 0n ? raise("badarith") : n);

const BINARY = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => integer(a * b),
  "/": (a, b) => a / divisor(b),
  mod: (a, b) => a % divisor(b),
  land: (a, b) => a & b,
  lor: (a, b) => a | b,
  lxor: (a, b) => a ^ b,
  lsl: (a, b) => integer(a << b),
  asr: (a, b) => integer(a >> b),
  "+.": (a, b) => float(a + b),
  "-.": (a, b) => float(a - b),
  "*.": (a, b) => float(a * b),
  "/.": (a, b) => float(a / b),
  "=": (a, b) => compare(a, b) === 0,
  "<>": (a, b) => compare(a, b) !== 0,
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
  "^": (a, b) => bounded({ bits: a.bits + b.bits }, a.bits.length + b.bits.length, 20_000),
  "++": (a, b) => sequence(a.concat(b)),
  "::": (a, b) => sequence([a, ...b]),
  ":=": (cell, value, it) => write(it, cell, value),
};

const PREFIX = { "-": (a) => -a, "-.": (a) => -a, not: (a) => !a, "!": (cell, it) => read(it, cell) };

export const rules = {
  prefix: (it, { operator, operand }, env) => PREFIX[operator](it.evaluate(operand, env), it),

  chain(it, { first, links }, env) {
    const from = (left, index) => {
      if (index === links.length) return left;
      const { operator, operand } = links[index];
      const rest = () => from(it.evaluate(operand, env), index + 1);
      if (operator === "&&") return left && rest();
      if (operator === "||") return left || rest();
      if (operator === "??") return isNone(left) ? rest() : left.items[1];
      if (GROUPS_RIGHT.has(operator)) return BINARY[operator](left, rest(), it);
      return from(BINARY[operator](left, it.evaluate(operand, env)), index + 1);
    };
    return from(it.evaluate(first, env), 0);
  },
};
