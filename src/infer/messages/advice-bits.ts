// The mend for a mismatch that is about bit syntax, or between strings, binaries and bitstrings.
import { builtinName } from "../types/rough-comparison.ts";
import type { Mismatch } from "./mismatch.ts";

function specifierFor(type: string): string | null {
  if (type === "float" || type === "string" || type === "binary") return type;
  return type === "int" ? "integer" : type === "char" ? "utf8" : type === "bitstring" ? "bits" : null;
}

export function bitsAdvice({ subject, found, expected, origin }: Mismatch): string | null {
  const has = builtinName(found) ?? "";
  const wants = builtinName(expected);
  const literal = typeof subject !== "string" && subject.kind === "literal" ? subject.literal : null;
  if (origin.kind === "segment" && specifierFor(has) !== null && !(literal?.kind === "int" && wants === "float")) {
    return `For \`${has}\`, write the specifier \`/${specifierFor(has)}\`.`;
  }
  if (subject === "pattern") {
    if (has === "bitstring" && wants === "binary")
      return "A binary is whole bytes, and these sizes never add up to that.";
    const isBits = has === "binary" || has === "bitstring";
    return isBits && wants === "string" ? "To match the bytes of a string, write `match <<s/string>> with`." : null;
  }
  if (has === "bitstring" && wants === "binary") {
    return typeof subject !== "string" && subject.kind === "bits"
      ? "A binary is whole bytes, and these sizes may not add up to that. Pad it, or use `Bitstring.to_binary`."
      : "Convert it with `Bitstring.to_binary`.";
  }
  if (has === "binary" && wants === "bitstring") return "Convert it with `<<b/bits>>`.";
  if (has === "string" && (wants === "binary" || wants === "bitstring")) return "Take its bytes with `<<s/string>>`.";
  if (has !== "binary" && has !== "bitstring") return null;
  if (origin.kind === "operand" && ["^", "++"].includes(origin.operator)) {
    return has === "binary"
      ? "Join binaries with `<<a/binary, b/binary>>`."
      : "Join bitstrings with `<<a/bits, b/bits>>`.";
  }
  return wants === "string" ? "Take it as text with a pattern: `var <<s/string>> = bytes`." : null;
}
