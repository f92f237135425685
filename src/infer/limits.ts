/** The VM's limit on a function's arity. */
export const MAX_PARAMETERS = 255;
export const MAX_ATOM_BYTES = 255;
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

export function fitsAtom(text: string): boolean {
  return text.length * 3 <= MAX_ATOM_BYTES || new TextEncoder().encode(text).length <= MAX_ATOM_BYTES;
}
