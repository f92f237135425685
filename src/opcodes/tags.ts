// The tags of the compact operand encoding.

/** The low three bits of an operand's first byte. */
export const enum Tag {
  Unsigned,
  Integer,
  Atom,
  X,
  Y,
  Label,
  Character,
  Extended,
}

/** The value that goes with `Tag.Extended`. */
export const enum ExtendedTag {
  List = 1,
  FloatRegister,
  AllocationList,
  Literal,
  TypedRegister,
}
