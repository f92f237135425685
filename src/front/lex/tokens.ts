import type { Message } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { BinaryOperator } from "../syntax.ts";

/**
 * The order matters: the predicates below test ranges. An interpolated string is a `StringHead`, `StringMiddle`s and a
 * `StringTail`, which act as brackets and commas around the tokens of its holes.
 */
// biome-ignore format: one line for each range
export const enum Token {
  // Start an argument.
  Name, Return, Upper, Int, Float, Char, String, Atom, True, False,
  LeftParen, LeftBracket, LeftArray, LeftBrace, LeftMap, StringHead, LeftBits, Bang, Fun, Tilde, Question,
  // Start an expression, but not an argument.
  If, Match, Try, For, While, Perform, Receive, Raise, Assert, Not, Minus, MinusDot,
  // Binary operators, with the two above.
  Plus, PlusDot, Star, StarDot, Slash, SlashDot, Mod, Land, Lor, Lxor, Lsl, Asr, Cons, Default,
  Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, Dollar, Assign, LeftArrow,
  // Binary operators that may start a line.
  Caret, Append, AndAlso, OrElse, Pipe,
  // Indented, so local.
  Def, Var,
  Rec, Do, To, Downto, When, As, Of, Mutable, Dot, QuestionDot, ArmException, Colon, Semicolon, Arrow, FatArrow, TypeVariable, Invalid,
  // End a block.
  Then, Else, With, In, And, After, End, Bar, Comma, StringMiddle,
  RightParen, RightBracket, RightArray, RightBrace, StringTail, RightBits,
  // Start a top-level item, or stand where one could.
  Type, Exception, External, Open, Attribute, TopDef, TopVar, EndOfFile,
}

/** Parallel arrays with one entry for each token. The last token is `EndOfFile`. */
export interface Tokens {
  readonly count: number;
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** From 0, with a tab stop every 8. */
  readonly columns: Int32Array;
  /** The first token of the same line. A string that spans lines does not start a new one. */
  readonly lineHeads: Int32Array;
  /** A word's index in `words`, a short decimal's value, 0 for a string with no escape; otherwise -1. */
  readonly values: Int32Array;
  readonly words: string[];
  readonly wordIndexes: ReadonlyMap<string, number>;
  readonly comments: Span[];
  /** Why each `Invalid` token is so. */
  readonly invalidMessages: Map<number, Message>;
  /** Comments in another language's form, which were skipped. */
  readonly foreignComments: (Span & { readonly message: Message })[];
}

// biome-ignore format: a table
export function keywords(): [string, Token][] {
  return [
    ["after", Token.After], ["and", Token.And], ["as", Token.As], ["asr", Token.Asr], ["assert", Token.Assert],
    ["attribute", Token.Attribute], ["def", Token.Def], ["do", Token.Do], ["downto", Token.Downto],
    ["else", Token.Else], ["end", Token.End], ["exception", Token.Exception], ["external", Token.External],
    ["false", Token.False], ["for", Token.For], ["fun", Token.Fun], ["if", Token.If], ["in", Token.In],
    ["land", Token.Land], ["lor", Token.Lor], ["lsl", Token.Lsl], ["lxor", Token.Lxor], ["match", Token.Match],
    ["mod", Token.Mod], ["mutable", Token.Mutable], ["not", Token.Not], ["of", Token.Of], ["open", Token.Open],
    ["perform", Token.Perform], ["raise", Token.Raise], ["rec", Token.Rec], ["receive", Token.Receive],
    ["return", Token.Return], ["then", Token.Then], ["to", Token.To], ["true", Token.True], ["try", Token.Try],
    ["type", Token.Type], ["var", Token.Var], ["when", Token.When], ["while", Token.While], ["with", Token.With],
  ];
}

/** `return` is a keyword only at the head of an expression. */
export function isName(kind: Token): boolean {
  return kind <= Token.Return;
}

export function isLiteral(kind: Token): boolean {
  return kind >= Token.Int && kind <= Token.False;
}

export function isOpeningBracket(kind: Token): boolean {
  return kind >= Token.LeftParen && kind <= Token.LeftBits;
}

export function isClosingBracket(kind: Token): boolean {
  return kind >= Token.RightParen && kind <= Token.RightBits;
}

export function startsArgument(kind: Token): boolean {
  return kind <= Token.Question;
}

export function startsExpression(kind: Token): boolean {
  return kind <= Token.MinusDot && kind !== Token.Tilde && kind !== Token.Question;
}

export function startsStatement(kind: Token): boolean {
  return startsExpression(kind) || kind === Token.Var || kind === Token.Def;
}

export function startsPattern(kind: Token): boolean {
  return kind <= Token.LeftBits || kind === Token.Minus;
}

export function isBinaryOperator(kind: Token): boolean {
  return kind >= Token.Minus && kind <= Token.Pipe;
}

export function endsBlock(kind: Token): boolean {
  return kind >= Token.Then;
}

export function endsItem(kind: Token): boolean {
  return kind >= Token.Type;
}

export const LOOSEST_LEVEL = 1;

/** Higher binds tighter; 0 for a token that is no binary operator. */
// biome-ignore format: a table
export function operatorLevel(kind: Token): number {
  switch (kind) {
    case Token.Assign: case Token.LeftArrow: return LOOSEST_LEVEL;
    case Token.Dollar: return 2;
    case Token.Pipe: return 3;
    case Token.OrElse: return 4;
    case Token.AndAlso: return 5;
    case Token.Equal: case Token.NotEqual: case Token.Less: case Token.LessEqual:
    case Token.Greater: case Token.GreaterEqual: return 6;
    case Token.Default: return 7;
    case Token.Caret: case Token.Append: return 8;
    case Token.Cons: return 9;
    case Token.Plus: case Token.Minus: case Token.PlusDot: case Token.MinusDot: return 10;
    case Token.Star: case Token.Slash: case Token.Mod: case Token.StarDot: case Token.SlashDot:
    case Token.Land: case Token.Lor: case Token.Lxor: return 11;
    case Token.Lsl: case Token.Asr: return 12;
    default: return 0;
  }
}

// In the order of `Token`, from `Minus`. `<-` makes nodes of its own and is never looked up.
// biome-ignore format: a table
const OPERATORS: readonly BinaryOperator[] = [
  "-", "-.", "+", "+.", "*", "*.", "/", "/.", "mod", "land", "lor", "lxor", "lsl", "asr", "::", "??",
  "=", "<>", "<", "<=", ">", ">=", "$", ":=", ":=", "^", "++", "&&", "||", "|>",
];

export function binaryOperator(kind: Token): BinaryOperator {
  return OPERATORS[kind - Token.Minus];
}
