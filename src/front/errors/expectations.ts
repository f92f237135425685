// For each place where the parser needs a certain token: what it needs, and the form that it belongs to.
const ARMS = "| pattern -> ... end`.";
const EXTERNAL = 'Write `external name : int -> int = "module:function"`.';
const SEGMENT = "A value or a size is a literal, a name or an expression in parentheses: `<<(a + 1):(n * 8)>>`.";
const LOOP = "Write `for i = 1 to n do ... end`.";

export const EXPECTATIONS = {
  expression: ["an expression", "Write a value here. To do nothing, write `()`."],
  pattern: ["a pattern", "A pattern is a name, `_`, a literal, a constructor, or a tuple, list or record of patterns."],
  type: ["a type", "Types look like `int`, `'a list`, `int * string` and `int -> unit`."],
  parameter: ["a parameter", "Write `fun x -> ... end`, or `fun () -> ... end` if it needs nothing."],
  member: ["a name after the module", "Write `List.map`, `Shapes.Circle` or `List.(expression)`."],
  // biome-ignore lint/suspicious/noThenProperty: the keyword's name
  then: ["`then`", "Write `if condition then ... else ... end`."],
  of: ["`of` before the constructor's payload", "Write `Pair of int * string`."],
  tag: ["an atom", "Give the constructor its Erlang tag, as in `Found of int = @ok`."],
  unit: ["the size of the unit", "Write `unit:8`."],
  segment: ["a segment", SEGMENT],
  specifier: ["a specifier", "Write `<<n:16/little-signed, rest/binary>>`."],
  "segment-size": ["a size", SEGMENT],
  "segment-end": ["`,` or `>>`", SEGMENT],
  "match-with": ["`with`", `Write \`match value with ${ARMS}`],
  "try-with": ["`with`", `Write \`try ... with ${ARMS}`],
  "receive-with": ["`with`", `Write \`receive in mailbox with ${ARMS}`],
  "record-with": ["`with`", "Write `{ x = 1, y = 2 }` for a new record, or `{ point with x = 1 }` for a changed copy."],
  "arm-arrow": ["`->`", "Write `pattern -> result`, or `pattern when condition -> result`."],
  "function-arrow": ["`->`", "Write `fun x y -> ... end`. Only a function of one parameter may have a guard or arms."],
  "after-arrow": ["`->`", "Write `after milliseconds -> ...`."],
  "bind-arrow": ["`<-`", "Write `pattern <- action`."],
  "map-arrow": ["`=>`", 'Write `%{ "key" => value }`.'],
  "arrow-after-label": ["`->`", "Only a function's parameter has a label: `name:string -> unit`."],
  "colon-after-label": ["`:`", "Write the type of an optional parameter as `?name:string -> ...`."],
  "for-equals": ["`=` or `in`", `${LOOP} To go through a list, write \`for x in xs do ... end\`.`],
  "for-to": ["`to` or `downto`", LOOP],
  "loop-do": ["`do`", "Write `while condition do ... end` or `for i = 1 to n do ... end`."],
  "function-equals": ["`=`", "Write `def name parameters = body`."],
  "value-equals": ["`=`", "Write `var name = value`."],
  "type-equals": ["`=`", "Write `type name = ...`."],
  "type-variable": ["a type variable", "Write `type ('a, 'b) name = ...`."],
  "constructor-bar": ["`|`", "Put a `|` between constructors, also when each has its own line."],
  "field-colon": ["`:`", "Write `{ name : string, mutable count : int }`."],
  "signature-colon": ["`:`", "An interface gives only types: `def name : int -> int`. Bodies go in the .br file."],
  "external-colon": ["`:`", EXTERNAL],
  "external-equals": ["`=`", EXTERNAL],
  "external-target": ["the Erlang function's name in a string", EXTERNAL],
  "attribute-equals": ["`=`", "Write `attribute behaviour = @gen_server`."],
} as const;
