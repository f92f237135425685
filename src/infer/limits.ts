// The type checker's own limits. Those that come from the VM are in src/modules/limits.ts.

/** Of a `perform` and those around it. Each action nests a function, and later passes recurse that deep. */
export const MAX_ACTIONS = 500;
/** The parts of one type, written out in full. A few lines can double a type again and again. */
export const MAX_TYPE_SIZE = 250_000;
export const MAX_TYPE_DEPTH = 2_000;

/** Abandons the top-level definition in which a type passed a limit. */
export class TypeLimitError extends Error {
  readonly limit: "size" | "depth";

  constructor(limit: "size" | "depth") {
    super(`a type passed the ${limit} limit`);
    this.limit = limit;
  }
}
