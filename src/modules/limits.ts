// The Erlang VM's limits on functions and names, which several stages must respect.

/** The most parameters that a function may have. */
export const MAX_ARITY = 255;

/**
 * The longest atom that a compiled module may hold, in bytes of UTF-8. A running VM allows as many characters, but
 * before OTP 28 the atom table of a `.beam` file gives each length in a single byte.
 */
export const MAX_ATOM_BYTES = 255;

/** The longest atom that a running VM can hold. */
export const MAX_ATOM_CHARACTERS = 255;

export function fitsAtom(text: string): boolean {
  // A UTF-16 code unit takes at most three bytes, so a short name need not be encoded.
  return text.length * 3 <= MAX_ATOM_BYTES || new TextEncoder().encode(text).length <= MAX_ATOM_BYTES;
}
