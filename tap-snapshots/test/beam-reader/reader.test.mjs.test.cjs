/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/beam-reader/reader.test.mjs > TAP > each fault is one line > must match snapshot 1`] = `
an empty file
  not a .beam file: it is empty
source text
  not a .beam file: it does not start with a BEAM header
another IFF file
  not a .beam file: it does not start with a BEAM header
gzipped text
  not a .beam file: it does not start with a BEAM header
half a header
  truncated .beam file: it ends inside its header
half a file
  truncated .beam file: its header declares 112 bytes, but there are 50
half a gzipped file
  damaged .beam file: its gzip data is cut short or corrupt
half a chunk header
  damaged .beam file: it ends in the middle of a chunk header
a huge file
  too large to read: the file is over the limit of 64 MiB
a gzip bomb
  too large to read: compressed data unpacks to more than the limit of 64 MiB
a huge chunk
  damaged .beam file: the \\e[2J chunk declares 4294967295 bytes, but only 92 remain
no atoms
  damaged .beam file: the AtU8 chunk is missing or empty
no code
  damaged .beam file: the Code chunk is missing or empty
no imports
  damaged .beam file: the ImpT chunk is missing or empty
no exports
  damaged .beam file: the ExpT chunk is missing or empty
no module name
  damaged .beam file: in the AtU8 chunk, the module has no name
a huge atom count
  damaged .beam file: in the AtU8 chunk, a count of 2147483648 is more than the chunk can hold
an atom in another encoding
  damaged .beam file: in the AtU8 chunk, an atom is not UTF-8
a long atom
  damaged .beam file: in the AtU8 chunk, an atom is longer than the limit of 255 characters
a huge import count
  damaged .beam file: in the ImpT chunk, a count of 4294967295 is more than the chunk can hold
an export with no name
  damaged .beam file: in the ExpT chunk, atom 9 does not exist
a huge literal table
  too large to read: compressed data unpacks to more than the limit of 64 MiB
a literal table larger than declared
  damaged .beam file: in the LitT chunk, compressed data does not unpack to the 4 bytes it declares
a literal table smaller than declared
  damaged .beam file: in the LitT chunk, compressed data does not unpack to the 400 bytes it declares
a corrupt literal table
  damaged .beam file: in the LitT chunk, compressed data is cut short or corrupt
a term with no version
  damaged .beam file: in the Attr chunk, a term is not in the external term format
an unknown term
  damaged .beam file: in the LitT chunk, a term has the unknown tag 1
a huge tuple
  damaged .beam file: in the LitT chunk, a count of 4294967295 is more than the chunk can hold
too many terms
  too large to read: more than the limit of 10 million instructions, operands and terms
absurd nesting
  too large to read: a term in the LitT chunk nests deeper than the limit of 100000 levels
a huge integer
  too large to read: an integer is longer than the limit of 1 MiB
an infinite float
  damaged .beam file: in the LitT chunk, a float is not a finite number
nine bits in a byte
  damaged .beam file: in the LitT chunk, a bitstring has an impossible size
a fun in no module
  damaged .beam file: in the LitT chunk, a name in a term is not an atom
a fun with no arity
  damaged .beam file: in the LitT chunk, a fun's arity is not an integer
a line that is a register
  damaged .beam file: in the Line chunk, an entry is neither a file nor a line
a line in no file
  damaged .beam file: in the Line chunk, file 3 does not exist
another instruction set
  damaged .beam file: in the Code chunk, instruction set 1 is unknown
code with no end
  damaged .beam file: in the Code chunk, the data ends too soon
code before the first function
  damaged .beam file: in the Code chunk, there are instructions outside any function
code and no function
  damaged .beam file: in the Code chunk, there are instructions outside any function
a function with no name
  damaged .beam file: in the Code chunk, a func_info instruction names no function
an unknown opcode
  damaged .beam file: in the Code chunk, opcode 250 is unknown
an opcode from a later release
  damaged .beam file: in the Code chunk, opcode 192 is unknown (or the file is from a release after OTP 29)
an unknown operand
  damaged .beam file: in the Code chunk, no operand starts with the byte 103
nested operand lists
  damaged .beam file: in the Code chunk, an operand list holds another list
a huge operand list
  damaged .beam file: in the Code chunk, a count of 2147483647 is more than the chunk can hold
a list length that is a label
  damaged .beam file: in the Code chunk, a count or index has the wrong tag
a huge register
  damaged .beam file: in the Code chunk, a count or index is impossibly large
an endless integer length
  damaged .beam file: in the Code chunk, a large integer has an impossible length
an unknown allocation
  damaged .beam file: in the Code chunk, an allocation list asks for something unknown
a typed label
  damaged .beam file: in the Code chunk, a typed register is not a register
a missing atom
  damaged .beam file: in the Code chunk, atom 3 does not exist
a missing literal
  damaged .beam file: in the Code chunk, literal 0 does not exist
a missing import
  damaged .beam file: in the Code chunk, import 0 does not exist
a missing lambda
  damaged .beam file: in the Code chunk, lambda 0 does not exist
a missing string
  damaged .beam file: in the Code chunk, a string lies outside the string table
one string many times
  too large to read: the strings in the code add up to more than the limit of 64 MiB
a missing type
  damaged .beam file: in the Code chunk, type 0 does not exist
a missing location
  damaged .beam file: in the Code chunk, source location 1 does not exist
`
