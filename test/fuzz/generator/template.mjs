// A form is a function from the generator and a type to the text of an expression. Simple ones are written as templates.
import { LITERALS } from "./types.mjs";

/** `{T}` is an expression of the form's type, `{int}` one of that type, and `{a|b}` one of those words. */
function template(text) {
  const pieces = text.split(/\{(\S[^{}]*)\}/).map((piece, index) => {
    if (index % 2 === 0) return () => piece;
    if (piece === "T") return (g, type) => g.of(type);
    const words = piece.split("|");
    return piece in LITERALS ? (g) => g.of(piece) : (g) => g.pick(words);
  });
  return (g, type) => pieces.map((piece) => piece(g, type)).join("");
}

export const forms = (...items) => items.map((item) => (typeof item === "string" ? template(item) : item));

/** Several forms that together are as likely as one. */
export function oneOf(...items) {
  const choices = forms(...items);
  return (g, type) => g.pick(choices)(g, type);
}
