// Writes one well-typed program. In its text `§` stands for a suffix that keeps its names apart from other programs'.
import { ANY_TYPE, BY_TYPE } from "./forms.mjs";
import { DATA, LITERALS, TYPES } from "./types.mjs";

const INPUTS = ["int", "int", "float", "binary", "int list"];

export class Generator {
  spans = [];
  /** Each is `{ name, type }`, or `{ call, type }` for a function, where `call` writes a use of it. */
  scope = [];
  names = 0;
  depth = 0;
  budget = 0;

  constructor(tape, below) {
    this.tape = tape;
    this.below = below;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  repeat(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }

  fresh() {
    return `v${this.names++}`;
  }

  bind(type, name = this.fresh()) {
    this.scope.push({ name, type });
    return name;
  }

  /** What `make` binds is forgotten afterwards. */
  scoped(make) {
    const { length } = this.scope;
    const text = make();
    this.scope.length = length;
    return text;
  }

  /** Favours the latest. Undefined if there is none. */
  variable(type) {
    const found = this.scope.filter((entry) => entry.type === type && entry.name !== undefined);
    if (found.length === 0) return undefined;
    return this.pick(this.below(2) ? found.slice(-2) : found).name;
  }

  literal(type) {
    return this.pick(LITERALS[type]);
  }

  leaf(type) {
    const choice = this.below(6);
    const ref = choice > 3 ? this.variable(`(${type}) ref`) : undefined;
    if (ref !== undefined) return `(!${ref})`;
    if (type === "unit" && choice > 0) return this.assignment();
    return (choice > 0 ? this.variable(type) : undefined) ?? this.literal(type);
  }

  assignment() {
    const refs = this.scope.filter(({ type }) => type.endsWith(" ref"));
    if (refs.length === 0) return `(print_int ${this.leaf("int")})`;
    const { name, type } = this.pick(refs);
    const held = type.slice(1, -") ref".length);
    const step = { int: "+", float: "+.", string: "^" }[held];
    if (step !== undefined && this.below(2)) return `(${name} := !${name} ${step} ${this.of(held)})`;
    return `(${name} := ${this.of(held)})`;
  }

  /** An expression that needs no more parentheses. */
  of(type) {
    const start = this.tape.length;
    const choice = this.below(200);
    const text = choice === 0 ? LITERALS[type][0] : this.form(type, choice);
    this.spans.push({ start, end: this.tape.length, type });
    return text;
  }

  form(type, choice) {
    if (this.budget <= 0 || choice < this.depth * 30) return this.leaf(type);
    this.budget--;
    this.depth++;
    const callable = this.scope.filter((entry) => entry.call !== undefined && entry.type === type);
    const kind = this.below(10);
    const text = this.scoped(() => {
      if (kind < 3 && callable.length > 0) return this.pick(callable).call();
      return this.pick(kind < 6 && this.depth > 1 ? BY_TYPE[type] : ANY_TYPE)(this, type);
    });
    this.depth--;
    return `(${text})`;
  }

  /** Each program has a few types that it favours, so that its parts fit together. */
  anyType() {
    return this.pick(this.below(4) ? this.favoured : TYPES);
  }

  dataType() {
    const type = this.anyType();
    return DATA.includes(type) ? type : "int";
  }

  parameter(type) {
    return `(${this.bind(type)} : ${type})`;
  }

  /** Defines a function, and puts it in scope. A recursive one counts down, or takes a list or a binary apart. */
  define(name, type) {
    const types = this.repeat(1, 3, () => this.anyType());
    const args = () => types.map((each) => this.of(each)).join(" ");
    const style = this.pick(["plain", "plain", "labels", "count", "count", "list", "bits", "bits"]);
    const other = `${name}_other`;
    const isMutual = style !== "plain" && style !== "labels" && this.below(4) === 3;
    const define = (own, next) =>
      this.scoped(() => {
        if (style === "labels") {
          const fallback = this.of("int");
          const [first, second] = [this.bind("int", "first"), this.bind("int", "second")];
          return `${own} ?(${first} = ${fallback}) ~${second} ${types.map((each) => this.parameter(each)).join(" ")} = (ignore (first + second); (${this.of(type)} : ${type}))`;
        }
        const parameters = types.map((each) => this.parameter(each)).join(" ");
        if (style === "plain") return `${own} ${parameters} : ${type} = ${this.of(type)}`;
        const subjectType = { count: "int", list: "int list", bits: "binary" }[style];
        const subject = this.bind(subjectType);
        const last = this.of(type);
        const again = (smaller) => {
          const call = () => `${next} ${smaller} ${args()}`;
          const way = this.below(4);
          if (way === 0) return `(if ${this.of("bool")} then ${call()} else ${this.of(type)} end)`;
          if (way !== 1) return `(${call()})`;
          const value = call();
          return `(var ${this.bind(type)} = ${value}; ${this.of(type)})`;
        };
        const head = `${own} (${subject} : ${subjectType}) ${parameters} : ${type} =`;
        if (style === "count") return `${head} (if ${subject} <= 0 then ${last} else ${again(`(${subject} - 1)`)} end)`;
        const arm = () => {
          const item = this.bind("int");
          const rest = this.bind(subjectType);
          const taken =
            style === "list"
              ? this.pick([item, `_ :: ${item}`, `1 :: ${item}`])
              : this.pick([
                  item,
                  `${item}:16/little`,
                  `1, ${item}`,
                  `${item}:4, _:4`,
                  `"a", ${item}/signed`,
                  `${item}, _:(${item} land 1)/binary`,
                ]);
          const pattern = style === "list" ? `${taken} :: ${rest}` : `<<${taken}, ${rest}/binary>>`;
          return `| ${pattern}${this.guard()} -> ${again(rest)}`;
        };
        return `${head} (match ${subject} with ${this.repeat(1, 2, () => this.scoped(arm)).join(" ")} | _ -> ${last} end)`;
      });
    const text = isMutual ? `${define(name, other)} and ${define(other, name)}` : define(name, name);
    const lead = {
      plain: () => "",
      labels: () =>
        this.pick([
          () => `~second:${this.of("int")}`,
          () => `~second:${this.of("int")} ~first:${this.of("int")}`,
          () => `?first:${this.of("int option")} ~second:${this.of("int")}`,
        ])(),
      count: () => (this.below(2) ? this.below(6) : `(${this.of("int")} land 7)`),
      list: () => this.of("int list"),
      bits: () => this.of("binary"),
    }[style];
    const call = () => (this.below(5) === 4 ? `(${name} ${lead()}) ${args()}` : `${name} ${lead()} ${args()}`);
    this.scope.push({ type, call });
    return { text: `def ${style === "plain" || style === "labels" ? "" : "rec "}${text}`, call };
  }

  guard() {
    return this.below(4) === 3 ? ` when ${this.of("bool")}` : "";
  }

  program() {
    this.favoured = ["int", this.pick(["int", "float", "binary"]), this.pick(TYPES)];
    const helpers = this.repeat(0, 2, (index) => {
      this.budget = 4;
      const type = this.anyType();
      return { type, ...this.define(`f${index}§`, type) };
    });
    const parameters = INPUTS.map((type) => this.parameter(type)).join(" ");
    const lines = helpers.map(({ type, call }) => {
      this.budget = 1;
      const value = call();
      return { line: `var ${this.bind(type)} = ${value}`, ...this.scope.at(-1) };
    });
    this.budget = 4 + this.below(10);
    const type = this.dataType();
    const shown = [
      ...lines.filter((line) => DATA.includes(line.type)),
      { name: this.of(type), type },
      { name: this.leaf("int"), type: "int" },
    ];
    const rows = [0, 1, 2].map(() => `(${INPUTS.map((each) => this.literal(each)).join(", ")})`);
    const source = [
      ...helpers.map(({ text }) => text),
      `def main§ ${parameters} =`,
      ...lines.map(({ line }) => `  ${line}`),
      `  (${shown.map(({ name }) => name).join(", ")})`,
      `def inputs§ () = [${rows.join(", ")}]\n`,
    ].join("\n");
    const signature = `def main§ : ${INPUTS.join(" -> ")} -> (${shown.map((each) => `(${each.type})`).join(" * ")})\ndef inputs§ : unit -> (${INPUTS.join(" * ")}) list\n`;
    return { source, signature };
  }
}
