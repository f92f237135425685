// The reference: evaluates the typed tree directly, and shares nothing with the passes that follow inference.
import { apply, isNone, libraryOf, OPERATORS, PREFIXES } from "./library.mjs";
import {
  atom,
  bounded,
  compare,
  floatOf,
  floatWord,
  integerBits,
  integerOf,
  lookUp,
  mapOf,
  Raised,
  raise,
  show,
  tagged,
  textBits,
  tuple,
  UNIT,
} from "./terms.mjs";

const MAX_STEPS = 20_000;
const MAX_CALL_DEPTH = 150;
const GROUPS_RIGHT = new Set(["^", "++", "::", ":=", "lsl", "asr"]);

function literalValue({ kind, value }) {
  if (kind === "int" || kind === "char") return BigInt(value);
  return kind === "atom" ? atom(value) : kind === "unit" ? UNIT : value;
}

/** An environment is an object from a local's id to its value, whose prototype is the one around it. */
const inside = (env) => ({ __proto__: env });

export class Interpreter {
  globals = new Map();
  depth = 0;
  library = libraryOf(this);

  constructor(definitions) {
    for (const { kind, global, value } of definitions) if (kind === "function") this.globals.set(global.name, value);
  }

  /** The arguments that the program lists for its `main`. */
  inputs(name) {
    this.steps = 0;
    return this.evaluate(this.globals.get(name).body, {}).map(({ items }) => items);
  }

  /** The value or exception, the messages left and the output, as the VM's side writes them. */
  outcome(name, args) {
    Object.assign(this, { output: [], mailbox: [], steps: 0 });
    let ending;
    try {
      ending = `value ${show(apply(this.evaluate(this.globals.get(name), {}), ...args))}`;
    } catch (thrown) {
      if (!(thrown instanceof Raised)) throw thrown;
      ending = `${thrown.kind} ${show(thrown.reason)}`;
    }
    return `${ending} messages ${show(this.mailbox)} output ${this.output.map((text) => `${text};`).join("")}`;
  }

  evaluate(node, env) {
    bounded(null, this.steps++, MAX_STEPS);
    const value = (child) => this.evaluate(child, env);
    switch (node.kind) {
      case "literal":
        return literalValue(node.literal);
      case "local":
        return env[node.local.id];
      case "global": {
        const { module, name } = node.global;
        const run = this.library[`${module}.${name}`];
        return run === undefined ? this.evaluate(this.globals.get(name), {}) : { arity: run.length, run };
      }
      case "construct":
        return tagged(node.variant.tag, ...node.args.map(value));
      case "tuple":
        return tuple(...node.items.map(value));
      case "list":
      case "array":
        return node.items.map(value);
      case "map":
        return mapOf(node.entries.map((entry) => [value(entry.key), value(entry.value)]));
      case "bits": {
        const bits = node.segments.map((segment) => this.segmentBits(segment, env)).join("");
        return bounded({ bits }, bits.length, 20_000);
      }
      case "record": {
        const items = node.base === null ? [atom(node.declaration.name)] : [...value(node.base).items];
        for (const each of node.fields) items[each.field.index + 1] = value(each.value);
        return { items };
      }
      case "field":
        return value(node.record).items[node.field.index + 1];
      case "setField":
        value(node.record).items[node.field.index + 1] = value(node.value);
        return UNIT;
      case "index":
      case "setIndex": {
        const [array, index, stored] = [value(node.array), value(node.index), node.value && value(node.value)];
        if (index < 0 || index >= array.length) raise("Pervasives.Invalid_argument", "index out of bounds");
        if (node.kind === "index") return array[index];
        array[index] = stored;
        return UNIT;
      }
      case "apply":
        return this.application(node, value);
      case "chain":
        return this.chain(node, value);
      case "prefix":
        return PREFIXES[node.operator](value(node.operand));
      case "function":
        return { arity: node.parameters.length, run: (...args) => this.call(node, args, inside(env)) };
      case "block":
        for (const statement of node.statements) this.execute(statement, env);
        return value(node.result);
      case "if": {
        const taken = node.branches.find(({ condition }) => value(condition))?.body ?? node.otherwise;
        const result = taken === null ? UNIT : value(taken);
        return node.otherwise === null ? UNIT : result;
      }
      case "match":
        return value(this.armFor(node.arms, value(node.subject), env)?.body ?? raise("Pervasives.Match_failure"));
      case "try":
        try {
          return value(node.body);
        } catch (thrown) {
          if (!(thrown instanceof Raised)) throw thrown;
          const reason = thrown.kind === "exit" ? tagged("Pervasives.Exit", thrown.reason) : thrown.reason;
          const arm = this.armFor(node.arms, reason, env);
          if (arm === undefined) throw thrown;
          return value(arm.body);
        }
      case "raise":
        throw new Raised(value(node.value));
      case "assert":
        return value(node.condition) ? UNIT : raise("Pervasives.Assert_failure");
      case "for": {
        const [from, to] = [value(node.from), value(node.to)];
        for (let i = from; node.downward ? i >= to : i <= to; i += node.downward ? -1n : 1n)
          this.evaluate(node.body, Object.assign(inside(env), { [node.counter.id]: i }));
        return UNIT;
      }
      case "while":
        while (this.evaluate(node.condition, inside(env))) this.evaluate(node.body, inside(env));
        return UNIT;
      case "receive":
        return this.receive(node, env);
      default:
        throw new Error(`the interpreter has no rule for ${node.kind}`);
    }
  }

  execute(statement, env) {
    if (statement.kind === "var") this.matches(statement.pattern, this.evaluate(statement.value, env), env);
    else if (statement.kind !== "def") this.evaluate(statement, env);
    else for (const { local, value } of statement.bindings) env[local.id] = this.evaluate(value, env);
  }

  call({ parameters, body }, args, env) {
    for (const [i, { pattern, defaultValue }] of parameters.entries()) {
      const given = defaultValue === null ? args[i] : args[i].items?.[1];
      this.matches(pattern, given ?? this.evaluate(defaultValue, env), env);
    }
    try {
      bounded(null, ++this.depth, MAX_CALL_DEPTH);
      return this.evaluate(body, env);
    } finally {
      this.depth--;
    }
  }

  application({ callee, args, order }, value) {
    const target = value(callee);
    const given = args.map(() => null);
    for (const index of order ?? args.keys()) if (args[index] !== null) given[index] = value(args[index]);
    const skipped = given.filter((arg) => arg === null).length;
    const run = (...later) => apply(target, ...given.map((arg) => arg ?? later.shift()));
    return skipped === 0 ? run() : { arity: skipped, run };
  }

  chain({ first, links }, value) {
    const from = (left, index) => {
      if (index === links.length) return left;
      const { operator, operand } = links[index];
      const rest = () => from(value(operand), index + 1);
      if (operator === "&&") return left && rest();
      if (operator === "||") return left || rest();
      if (operator === "??") return isNone(left) ? rest() : left.items[1];
      if (GROUPS_RIGHT.has(operator)) return OPERATORS[operator](left, rest());
      return from(OPERATORS[operator](left, value(operand)), index + 1);
    };
    return from(value(first), 0);
  }

  /** Programs wait for ints or for a variant, and never for longer than no time. */
  receive({ arms, after }, env) {
    let { type } = arms[0].pattern;
    while (type.kind === "variable") type = type.link;
    const tags = type.declaration.body.constructors?.map(({ tag }) => tag);
    for (const [index, message] of [...this.mailbox].entries()) {
      const fits = tags ? tags.includes((message.items?.[0] ?? message).atom) : typeof message === "bigint";
      if (!fits) continue;
      const arm = this.armFor(arms, message, env);
      if (arm === undefined) continue;
      this.mailbox.splice(index, 1);
      return this.evaluate(arm.body, env);
    }
    return this.evaluate(after.body, env);
  }

  armFor(arms, subject, env) {
    return arms.find(
      ({ pattern, guard }) => this.matches(pattern, subject, env) && (guard === null || this.evaluate(guard, env)),
    );
  }

  matches(pattern, value, env) {
    const all = (patterns, values, from = 0) => patterns.every((each, i) => this.matches(each, values[from + i], env));
    switch (pattern.kind) {
      case "wildcard":
        return true;
      case "bind":
      case "alias":
        env[pattern.local.id] = value;
        return pattern.kind === "bind" || this.matches(pattern.pattern, value, env);
      case "literal":
        return compare(literalValue(pattern.literal), value) === 0;
      case "tuple":
        return all(pattern.items, value.items);
      case "record":
        return pattern.fields.every(({ index }, at) => this.matches(pattern.items[at], value.items[index + 1], env));
      case "list": {
        const { items, tail } = pattern;
        if (tail === null) return value.length === items.length && all(items, value);
        return value.length >= items.length && all(items, value) && this.matches(tail, value.slice(items.length), env);
      }
      case "construct":
        return (value.items?.[0] ?? value).atom === pattern.variant.tag && all(pattern.args, value.items, 1);
      case "or":
        return pattern.alternatives.some((each) => this.matches(each, value, env));
      case "prefix":
        return value.startsWith(pattern.prefix) && this.matches(pattern.rest, value.slice(pattern.prefix.length), env);
      case "map":
        return pattern.entries.every((entry) => {
          const found = lookUp(value, this.evaluate(entry.key, env));
          return found !== undefined && this.matches(entry.pattern, found, env);
        });
      case "bits":
        return this.matchesBits(pattern.segments, value.bits, env);
      default:
        throw new Error(`the interpreter has no rule for the pattern ${pattern.kind}`);
    }
  }

  segmentBits({ value, size, type, unit, endianness }, env) {
    const content = this.evaluate(value, env);
    if (type === "integer") return integerBits(content, Number(this.evaluate(size, env)) * unit, endianness);
    if (type === "float") return integerBits(floatWord(content), 64, endianness);
    if (type === "utf8") return textBits(String.fromCodePoint(Number(content)));
    return type === "string" ? textBits(content) : content.bits;
  }

  matchesBits(segments, bits, env) {
    let rest = bits;
    for (const { value, size, type, unit, endianness, signed } of segments) {
      let length = size === null ? rest.length : Number(this.evaluate(size, env)) * unit;
      if (type === "utf8") length = 8 * Math.max(rest.indexOf("0"), 1);
      if (length < 0 || length > rest.length || length % unit !== 0) return false;
      const taken = rest.slice(0, length);
      rest = rest.slice(length);
      let content = type === "binary" || type === "bitstring" ? { bits: taken } : integerOf(taken, endianness, signed);
      if (type === "float") content = floatOf(content);
      if (type === "float" && !Number.isFinite(content)) return false;
      if (type === "utf8") {
        const text = Buffer.from(taken.match(/.{8}/g).map((byte) => Number.parseInt(byte, 2))).toString();
        if (textBits(text) !== taken) return false;
        content = BigInt(text.codePointAt(0));
      }
      if (!this.matches(value, content, env)) return false;
    }
    return rest === "";
  }
}
