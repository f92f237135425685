// The Bran form for what people bring from OCaml, Erlang and elsewhere.
import type { Message } from "../../diagnostics/diagnostic.ts";
import { FORMAT_HINT, moduleFor, synonymFor } from "../../diagnostics/library-synonyms.ts";

function foreignForm(code: string, title: string, hint: string): Message {
  return { code, title, hint };
}

/** By the word that starts a definition elsewhere. */
export function definitionHints(): Readonly<Record<string, string>> {
  const module = "Each file is one module, named after it: `shapes.br` is `Shapes`.";
  const use = "Use another module's names directly, as in `List.map`, or write `open List`.";
  return {
    let: "Write `var x = ...` for a value, with no `in`, and `def f x = ...` for a function.",
    val: "In an interface, write `def f : int -> int` for a function and `var x : int` for a value.",
    module,
    defmodule: module,
    import: use,
    alias: use,
    require: use,
    use,
    include: use,
    pub: "Write `def add a b = a + b`, or `type t = A | B`. A module exports everything, or what its .bri lists.",
    fn: "Write `def add a b = a + b`.",
    defp: "Write `def`. To keep a function private, leave it out of the module's .bri.",
    const: "Write `var name = value`.",
    defstruct: "Declare a record: `type user = { name : string, age : int }`.",
    defexception: "Write `exception Name of string`.",
  };
}

export function foreignDefinition(word: string): Message {
  return foreignForm("foreign-keyword", `Bran has no \`${word}\``, definitionHints()[word]);
}

export function foreignKeyword(word: string): Message {
  if (word === "let") return foreignDefinition(word);
  const hints: Record<string, string> = {
    function: "Write `fun | pattern -> ... | pattern -> ... end`.",
    fn: "Write `fun x -> ... end`.",
    catch: "Write `try ... with | pattern -> ... end`.",
    rescue: "Write `try ... with | pattern -> ... end`.",
    cond: "Write `if a then ... else if b then ... else ... end`.",
    unless: "Write `if not condition then ... end`.",
    case: "Write `match value with | pattern -> ... end`.",
    begin: "Group statements with parentheses: `(a; b)`. A branch or a body is a block already.",
  };
  return foreignForm("foreign-keyword", `Bran has no \`${word}\``, hints[word] ?? "Write `else if`, on one line.");
}

export function done(word: string): Message {
  return foreignForm(
    "foreign-keyword",
    `Bran has no \`${word}\``,
    "Write `end`, which closes loops and everything else.",
  );
}

export function caseOf(): Message {
  return foreignForm(
    "match-of",
    "`match` goes on with `with`, not `of`",
    "Write `match value with | pattern -> ... end`.",
  );
}

export function erlangAttribute(): Message {
  return foreignForm(
    "erlang-attribute",
    "this looks like an Erlang attribute",
    "A module takes its name from its file and exports everything, or what its .bri lists. Set any other attribute with `attribute name = value`.",
  );
}

export function semicolonBetweenItems(): Message {
  return foreignForm("semicolon-between-items", "items are separated by `,`, not `;`", "Write `[1, 2, 3]`.");
}

export function colonInRecord(): Message {
  return foreignForm("colon-in-record", "a field is given its value with `=`, not `:`", "Write `{ x = 1, y = 2 }`.");
}

export function tupleInBraces(): Message {
  return foreignForm("tuple-in-braces", "braces make a record, not a tuple", "Write a tuple in parentheses: `(a, b)`.");
}

export function bareTuple(): Message {
  return foreignForm("bare-tuple", "a tuple needs parentheses", "Write `(a, b)`.");
}

export function commaBetweenStatements(): Message {
  return foreignForm(
    "comma-between-statements",
    "statements are not separated by `,`",
    "Remove it: a newline or `;` is enough. If this is a tuple, put it in parentheses.",
  );
}

export function commaBetweenParameters(): Message {
  return foreignForm("comma-between-parameters", "parameters are separated by spaces", "Write `def add x y = x + y`.");
}

export function logicalAnd(): Message {
  return foreignForm("logical-and", "`and` joins definitions, not conditions", "Write `&&`.");
}

export function fatArrow(): Message {
  return foreignForm("fat-arrow", "`=>` is only for maps", "Write `->`.");
}

export function remoteCall(module: string, name: string): Message {
  const counterpart = moduleFor(module);
  const mend = counterpart === null ? null : synonymFor(counterpart, name);
  const nearest =
    counterpart === null || counterpart === "Pervasives"
      ? "Write `List.rev xs` for a Bran module"
      : `The nearest Bran module is \`${counterpart}\`, as in \`${counterpart}.name x\``;
  const general = `${nearest}. For an Erlang one, declare \`external rev : 'a list -> 'a list = "lists:reverse"\`. A label starts with \`~\`.`;
  const particular = `Bran's library has \`${mend}\`. Any other Erlang function is declared with \`external\`.`;
  const isFormat = name === "format" && (module === "io" || module === "io_lib");
  return foreignForm(
    "remote-call",
    "`module:function` is Erlang's form of a call",
    isFormat ? FORMAT_HINT : mend === null ? general : particular,
  );
}

export function singleQuotes(): Message {
  return foreignForm(
    "single-quotes",
    "single quotes hold exactly one character",
    "Write a char as `'a'`, a string as `\"text\"` and an atom as `@name`.",
  );
}

export function foreignIndex(isPosition: boolean): Message {
  const hint = isPosition
    ? "Take a tuple apart with a pattern, `var (a, b) = pair`, or with `fst` and `snd`. An item of an array is `a.(0)`. For `1..n`, write `List.range 1 n`."
    : "An item of an array is `a.(i)`. A string has no index: take it apart with `match`.";
  return foreignForm("foreign-index", `${isPosition ? "a number" : "`[`"} cannot follow \`.\``, hint);
}

export function labelWithoutTilde(name: string): Message {
  return foreignForm("label-without-tilde", "a label starts with `~`", `Write \`~${name}:value\`.`);
}

export function increment(): Message {
  return foreignForm("increment", "`++` joins two lists, and nothing follows it", "To add 1 to a ref, write `incr r`.");
}

export function erlangMap(): Message {
  return foreignForm("erlang-map", "`#` starts a comment, so this is no map", 'Write `%{ "key" => value }`.');
}

export function exactAssociation(): Message {
  return foreignForm("exact-association", "a map has no `:=`", "Write `=>`, in a pattern too.");
}

export function varBeforeBind(): Message {
  return foreignForm(
    "var-before-bind",
    "`var` goes with `=`, not `<-`",
    "Write `var x = value`, or in a `perform`, `x <- action`.",
  );
}

export function blockWithoutParameters(): Message {
  return foreignForm(
    "block-without-parameters",
    "this `do` block has no `->`",
    "It is a function: write `do x -> ... end`, or `do () -> ... end` if it needs nothing.",
  );
}

// biome-ignore format: a table
function habits(word: string) {
  return {
    atom: ["an atom starts with `@`, not `:`", `Write \`@${word}\`.${/^(ok|error)$/.test(word) ? " A result is `Ok value` or `Error reason`." : ""}`],
    rest: ["a list has no `..`", "Write `first :: rest`, in a pattern too."],
    spread: ["Bran has no `..`", "A changed copy of a record is `{ point with x = 1 }`. A record pattern may leave fields out."],
    receive: ["`receive` takes no `do`", "Write `receive | pattern -> ... end`."],
    try: ["`try` takes no `do`", "Write `try ... with | pattern -> ... end`."],
    "do:": ["Bran has no `do:`", "Write `def f x = body`, or `if condition then a else b`."],
    if: ["`if` goes on with `then`", "Write `if condition then ... else ... end`."],
    match: ["`match` takes no braces", "Write `match value with | pattern -> ... end`."],
    loop: ["a loop takes no braces", "Write `while condition do ... end` or `for x in xs do ... end`."],
    in: ["`in` is not an operator", "Write `List.mem x xs`."],
    "map update": ["a map has no `|`", "Write `Map.add key value map`."],
    "type arguments": ["a type's arguments come before its name", "Write `int list`, or `(string, int) map`."],
    "type body": ["a type's definition follows `=`", "Write `type shape = Dot | Circle of float`, or `type point = { x : int, y : int }`."],
    with: ["`with` starts no expression", "Chain results or options with `perform x <- action; ... end`."],
    default: ["Bran has no `\\\\`", "A parameter with a default is written `?(size = 1)`, before an unlabelled one."],
    tuple: ["`#` starts a comment, so this is no tuple", "Write `(a, b)`."],
    capture: ["`&` makes no function", "Write `fun x -> x + 1 end`. A function's name alone, as in `String.length`, is a value."],
    struct: ["Bran has records, not structs", 'Write `{ name = "Ada" }`, after `type user = { name : string }`.'],
    clause: ["this looks like an Erlang function", "Write `def f x = body`, with one `match` for all its clauses."],
    doc: ["this looks like an Elixir attribute", "Document a definition with `##` lines above it. Its type is inferred, or given in the module's .bri."],
  } as const;
}

export function foreignSyntax(habit: keyof ReturnType<typeof habits>, word = ""): Message {
  const [title, hint] = habits(word)[habit];
  return foreignForm("foreign-syntax", title, hint);
}
