// Writes expressions of a given type from what is in scope. The ways to write one are in forms/.
import { ANY_TYPE, BY_TYPE, SUBJECTS } from "./forms/index.mjs";
import { qualified } from "./modules.mjs";
import { Tape } from "./tape.mjs";
import { DATA, LITERALS, TYPES } from "./types.mjs";

export class Generator extends Tape {
  /**
   * Each is `{ name, type }`, or `{ call, type }` for a function, where `call` writes a use of it. A top-level value
   * has its `module` too.
   */
  scope = [];
  /** The one being written. */
  module = null;
  /** How much of `scope` was there before the pattern being written. */
  outsidePattern = 0;
  names = 0;
  depth = 0;
  budget = 0;
  expressions = 0;

  /** `withCrowds` allows hundreds of live values. The other settings are the tape's. */
  constructor(settings) {
    super(settings);
    this.withCrowds = settings.withCrowds === true;
  }

  /** Each program favours a few types and subjects, so that its parts fit together and its features meet. */
  chooseFavourites() {
    this.types = ["int", this.pick(["int", "float", "binary"]), this.pick(TYPES)];
    this.subjects = [this.pick(SUBJECTS), this.pick(SUBJECTS)];
  }

  anyType() {
    return this.pick(this.oneIn(4) ? TYPES : this.types);
  }

  dataType() {
    const type = this.anyType();
    return DATA.includes(type) ? type : "int";
  }

  fresh() {
    return `v${this.names++}`;
  }

  bind(type, name = this.fresh()) {
    this.scope.push({ name, type });
    return name;
  }

  parameter(type) {
    return `(${this.bind(type)} : ${type})`;
  }

  /** What `make` binds is forgotten afterwards. */
  scoped(make) {
    const { length } = this.scope;
    const text = make();
    this.scope.length = length;
    return text;
  }

  /** An entry of the scope, most often a late one. Undefined if none passes. */
  find(passes) {
    const found = this.scope.filter(passes);
    const reach = this.below(2) ? 2 : found.length;
    return found.at(-1 - (this.below(60) % Math.min(reach, found.length || 1)));
  }

  variable(type) {
    const entry = this.find((each) => each.type === type && each.name !== undefined);
    return entry && qualified(this, entry.module, entry.name);
  }

  /** Unlike a top-level value, a local is sure to have no effect. */
  local(type) {
    return this.find((each) => each.type === type && each.name !== undefined && each.module === undefined)?.name;
  }

  literal(type) {
    return this.pick(LITERALS[type]);
  }

  leaf(type) {
    const choice = this.below(6);
    if (choice === 0) return this.literal(type);
    const ref = choice > 3 ? this.variable(`(${type}) ref`) : undefined;
    if (ref !== undefined) return `(!${ref})`;
    return type === "unit" ? this.assignment() : (this.variable(type) ?? this.literal(type));
  }

  assignment() {
    const ref = this.find(({ type, name }) => name !== undefined && type.endsWith(" ref"));
    if (ref === undefined) return `(print_int ${this.leaf("int")})`;
    const name = qualified(this, ref.module, ref.name);
    const held = ref.type.slice(1, -") ref".length);
    const step = { int: "+", float: "+.", string: "^" }[held];
    if (step !== undefined && this.below(2)) return `(${name} := !${name} ${step} ${this.of(held)})`;
    return `(${name} := ${this.of(held)})`;
  }

  guard() {
    return this.oneIn(4) ? ` when ${this.of("bool")}` : "";
  }

  /** An expression that needs no more parentheses. */
  of(type) {
    this.expressions++;
    return this.part(type, () => {
      if (!this.decide(this.budget > 0 && this.roll(20) >= this.depth * 3)) return this.leaf(type);
      this.budget--;
      this.depth++;
      const text = this.written(this.formFor(type), type);
      this.depth--;
      return text;
    });
  }

  /** As `of`, in the given form. */
  written(form, type) {
    return `(${this.scoped(() => form(this, type))})`;
  }

  formFor(type) {
    const kind = this.below(10);
    const known = this.find((entry) => entry.call !== undefined && entry.type === type);
    const isSpecific = this.decide(kind < (this.depth > 1 ? 6 : 3));
    if (kind < 2 && known !== undefined) return known.call;
    if (isSpecific) return this.pick(BY_TYPE[type]);
    return this.pick(this.below(2) ? this.pick(this.subjects) : ANY_TYPE);
  }

  /** A form that makes a value of this type in particular. */
  specific(type) {
    return this.written(this.pick(BY_TYPE[type]), type);
  }
}
