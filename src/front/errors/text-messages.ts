// Wording for faults in encodings, characters and literals.
import type { Message } from "../../diagnostics/diagnostic.ts";

const SAVE_AS_UTF8 = "Save the file as UTF-8.";
const COMMENT_FORM = "A comment starts with `#` and runs to the end of the line.";

function hex(value: number, width: number): string {
  return value.toString(16).toUpperCase().padStart(width, "0");
}

/** Keeps a title to one short line. */
export function shortened(text: string): string {
  const characters = [...text.slice(0, 100).split("\n")[0]];
  return characters.length > 40 ? `${characters.slice(0, 37).join("")}...` : characters.join("");
}

/** `run` is how many bad bytes stand together: accents come singly, other scripts in runs. */
export function notUtf8(byte: number, run: number): Message {
  const likely =
    run > 2
      ? "a legacy code page such as Windows-1251, Shift JIS or GBK"
      : byte < 0xa0
        ? "Windows-1252"
        : "Latin-1 or Windows-1252";
  return {
    code: "not-utf8",
    title: `this file is not UTF-8: it has the byte 0x${hex(byte, 2)} here`,
    details: [`Its encoding is probably ${likely}.`],
    hint: SAVE_AS_UTF8,
  };
}

export function unreadableEncoding(name: string): Message {
  return { code: "not-utf8", title: `this file seems to be ${name}`, hint: SAVE_AS_UTF8 };
}

export function damagedUtf16(): Message {
  return { code: "damaged-utf16", title: "this UTF-16 file has half a character here", hint: SAVE_AS_UTF8 };
}

export function strayCharacter(codePoint: number): Message {
  const character = String.fromCodePoint(codePoint);
  const number = `U+${hex(codePoint, 4)}`;
  const stray = (title: string, hint: string): Message => ({ code: "stray-character", title, hint });
  if ("\u201c\u201d\u201e".includes(character)) {
    return stray(`this is a curly quote (${number})`, 'Write a straight one: `"`.');
  }
  if ("\u2018\u2019\u201a".includes(character)) {
    return stray(`this is a curly quote (${number})`, "Write a straight one: `'`.");
  }
  if ("\u2010\u2011\u2012\u2013\u2014\u2212".includes(character)) {
    return stray(`this is a typographic dash (${number})`, "Write a plain `-`.");
  }
  if ("\u00a0\u202f\u2007".includes(character)) {
    return stray(`this is a no-break space (${number})`, "Replace it with an ordinary space.");
  }
  if (/\p{Z}/u.test(character)) return stray(`this is a special space (${number})`, "Replace it with an ordinary one.");
  if (/\p{C}/u.test(character)) return stray(`there is an invisible character here (${number})`, "Delete it.");
  if (/[\p{L}\p{M}]/u.test(character)) {
    return stray(`a name cannot contain \`${character}\` (${number})`, "Use ASCII letters, digits, `_` and `'`.");
  }
  if (character === "`")
    return stray("a backquote has no meaning here", 'Write an atom as `@name`, and a string in `"`.');
  if (character === "\\") {
    return stray(
      "a backslash has no meaning here",
      "A function is `fun x -> ... end`. To continue a line, put it in parentheses.",
    );
  }
  return stray(`\`${character}\` (${number}) has no meaning here`, "Remove it, or put it in a string or a comment.");
}

export function foreignComment(form: string): Message {
  return { code: "foreign-comment", title: `\`${form}\` is not a comment in Bran`, hint: COMMENT_FORM };
}

export function doubleSlash(): Message {
  return { ...foreignComment("//"), hint: `${COMMENT_FORM} To divide ints, write \`/\`.` };
}

export function percent(): Message {
  return {
    code: "percent",
    title: "`%` is neither an operator nor a comment in Bran",
    hint: `For a remainder, write \`a mod b\`. ${COMMENT_FORM}`,
  };
}

export function foreignOperator(operator: string): Message {
  const hints: Record<string, string> = {
    "=<": "Write `<=`.",
    "&": "Write `&&` for bools, or `land` for the bits of ints.",
    "+=": "Add to a ref with `r := !r + n`.",
    "-=": "Subtract from a ref with `r := !r - n`.",
    "**": "Multiply with `*` or `*.`; a power needs a function.",
    ">>=": "Chain actions with `perform x <- action; ... end`.",
  };
  const comparison = /[!/]/.test(operator) ? 'Write `<>` for "not equal".' : "Write `=` to compare.";
  return { code: "foreign-operator", title: `Bran has no \`${operator}\``, hint: hints[operator] ?? comparison };
}

export function doubleSemicolon(): Message {
  return {
    code: "double-semicolon",
    title: "Bran has no `;;`",
    hint: "Remove it: a definition ends where the next one starts.",
  };
}

export function bareAt(): Message {
  return {
    code: "bare-at",
    title: "`@` starts an atom, but no name follows it",
    hint: 'Write an atom as `@name` or `@"any text"`. To join lists write `++`, and for `@@` write `$`.',
  };
}

export function unclosedString(): Message {
  return {
    code: "unclosed-string",
    title: "this string is never closed",
    hint: 'Add the closing `"`. A quote inside a string is written `\\"`.',
  };
}

export function malformedChar(): Message {
  return {
    code: "malformed-char",
    title: "a char is exactly one character between single quotes",
    hint: "Write `'a'`, `'\\n'` or `'\\''`. Longer text goes in double quotes.",
  };
}

export function unknownEscape(sequence: string): Message {
  const hints: Record<string, string> = {
    "\\x": "Write two hex digits, as in `\\xff`, or any number of them in braces, as in `\\x{1F600}`.",
    "\\u": "Write a code point as `\\x{1F600}`.",
    "\\^": "A control character is `\\^a` to `\\^z`.",
    "\\\n": "A string may span lines without it. To leave the newline out, join two strings with `^`.",
  };
  return {
    code: "unknown-escape",
    title: `\`${shortened(sequence)}\` is not an escape`,
    hint: hints[sequence] ?? "A backslash is written `\\\\`. The letters are `\\b \\d \\e \\f \\n \\r \\s \\t \\v`.",
  };
}

export function emptyHole(): Message {
  return {
    code: "empty-hole",
    title: "there is no expression in this `\\{}`",
    hint: "Write the value inside it, as in `\\{name}`. A brace that is text needs no backslash.",
  };
}

export function badFormat(written: string, problem: "form" | "flag" | "precision"): Message {
  const hints = {
    form: "Write `%`, any of the flags `-`, `0` and `+`, a width, a `.precision`, and one of `d x X o b f e s`: `%8.2f`. For a remainder, write `a mod b`.",
    flag: "The flags `0` and `+` are for numbers.",
    precision: "An int has no precision. To fill it with zeros, write `%05d`.",
  };
  return { code: "bad-format", title: `\`${shortened(written.trimEnd())}\` is not a format`, hint: hints[problem] };
}

export function holeInPattern(): Message {
  return {
    code: "hole-in-pattern",
    title: "a string in a pattern cannot be interpolated",
    hint: 'To compare with it, use a guard: `text when text = "\\{name}!"`. To take the rest after a prefix, write `"prefix" ^ rest`.',
  };
}

export function notACodePoint(sequence: string): Message {
  return {
    code: "not-a-code-point",
    title: `\`${shortened(sequence)}\` is not a Unicode character`,
    hint: "Code points go up to 10FFFF, and leave out the surrogates D800 to DFFF.",
  };
}

export function atomTooLong(bytes: number, limit: number): Message {
  return {
    code: "atom-too-long",
    title: `this atom has ${bytes} bytes, and the limit is ${limit}`,
    hint: "Shorten it, or use a string.",
  };
}

export function malformedNumber(written: string): Message {
  const prefixed = /^0([xob])(\w+)$/i.exec(written);
  const bases: Record<string, number> = { x: 16, o: 8, b: 2 };
  const mended = prefixed === null ? written.replace("#", "r") : `${bases[prefixed[1].toLowerCase()]}r${prefixed[2]}`;
  return {
    code: "malformed-number",
    title: `\`${shortened(written)}\` is not a number in Bran`,
    hint:
      mended === written
        ? "Numbers look like `42`, `1_000`, `16r1f`, `2.5` and `2.5e-3`. A name cannot start with a digit."
        : `Write the base, then \`r\`, then the digits: \`${shortened(mended)}\`.`,
  };
}

export function badBase(base: string): Message {
  return {
    code: "bad-base",
    title: `there is no base ${shortened(base)}`,
    hint: "Bases go from 2 to 36, as in `16r1f`.",
  };
}

export function badDigit(digit: string | null, base: number): Message {
  return {
    code: "bad-digit",
    title: digit === null ? "this number has no digits after its base" : `\`${digit}\` is not a digit in base ${base}`,
    hint: `The digits of base ${base} go from \`0\` to \`${(base - 1).toString(36)}\`.`,
  };
}

export function floatTooLarge(): Message {
  return {
    code: "float-out-of-range",
    title: "this float is out of range",
    hint: "The largest float is about 1.797e308, and there is no infinity. An int may be of any size.",
  };
}

export function floatTooSmall(): Message {
  return {
    code: "float-out-of-range",
    title: "this float is out of range",
    hint: "The smallest float above zero is about 5.0e-324. For zero, write `0.0`.",
  };
}
