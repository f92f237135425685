// The Bran form for what people bring from OCaml, Erlang and elsewhere.
import type { Message } from "../../diagnostics/diagnostic.ts";

function foreignForm(code: string, title: string, hint: string): Message {
  return { code, title, hint };
}

export function foreignDefinition(word: string): Message {
  const hints: Record<string, string> = {
    let: "Write `var x = ...` for a value, with no `in`, and `def f x = ...` for a function.",
    val: "In an interface, write `def f : int -> int` for a function and `var x : int` for a value.",
    module: "Each file is one module, named after it: `shapes.br` is `Shapes`.",
    import: "Use another module's names directly, as in `List.map`, or write `open List`.",
  };
  return foreignForm("foreign-keyword", `Bran has no \`${word}\``, hints[word]);
}

export function foreignKeyword(word: string): Message {
  if (word === "let") return foreignDefinition(word);
  const hints: Record<string, string> = {
    function: "Write `fun | pattern -> ... | pattern -> ... end`.",
    fn: "Write `fun x -> ... end`.",
    catch: "Write `try ... with | pattern -> ... end`.",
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

export function remoteCall(): Message {
  return foreignForm(
    "remote-call",
    "`module:function` is Erlang's form of a call",
    "Write `List.rev xs` for a Bran module. For an Erlang one, declare `external rev : 'a list -> 'a list = \"lists:reverse\"`. A label starts with `~`.",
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
    ? "Take a tuple apart with a pattern, `var (a, b) = pair`, or with `fst` and `snd`. An item of an array is `a.(0)`."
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
