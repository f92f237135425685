// The frame of a large program: `f one` gives its number, and `slow` hides a value from the optimiser.
export const range = (n) => Array.from({ length: n }, (_, i) => i);
export const each = (n, text, separator = "\n") => range(n).map(text).join(separator);
export const triangle = (n) => (n * (n - 1)) / 2;
const PRELUDE = `def rec sum total xs = match xs with | [] -> total | x :: rest -> sum (total + x) rest end
external hide : int -> int = "erlang:abs"
def slow n = int_of_string (string_of_int n)
`;

export function program(size, body, expected, definitions = () => "") {
  const source = (n) =>
    `${PRELUDE}${definitions(n)}\ndef f one =\n  ${body(n)}\ndef main () = print_int (f (slow 1))\n`;
  return { size, source, expected };
}
