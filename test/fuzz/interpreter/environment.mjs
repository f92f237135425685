import { string } from "./terms.mjs";

/** The names of one call, turn of a loop or handler, inside those of the code around it. */
export class Environment {
  values = new Map();
  /** In a handler, `{ value, raised, local }`: what its arms match, the exception that this stands for, and its name. */
  caught = null;

  constructor(file, outer = null) {
    this.file = file;
    this.outer = outer;
  }

  inside() {
    return new Environment(this.file, this);
  }

  get(local) {
    for (let env = this; env !== null; env = env.outer) {
      const value = env.values.get(local);
      if (value !== undefined) return value;
    }
    throw new Error(`${local.name} has no value`);
  }

  set(local, value) {
    this.values.set(local, value);
  }

  /** What `Match_failure` and `Assert_failure` hold. */
  placeOf(node) {
    return [string(this.file.baseName), BigInt(this.file.lineAt(node.start))];
  }
}
