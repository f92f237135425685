// The lines that the shell prints for what an input has defined.
import { printType, TypePrinter } from "../../infer/print/type.ts";
import { RESULT } from "./phrase.ts";
import { type Entry, SHELL } from "./scope.ts";

/** `values` has a text for each name of each `var`, in order. */
export function answerText(entries: readonly Entry[], values: readonly string[]): string {
  let next = 0;
  const linesOf = (entry: Entry): string[] => {
    if ("tag" in entry) return [`exception ${new TypePrinter(SHELL).variant(entry)}`];
    if (!("kind" in entry)) return [`type ${new TypePrinter(SHELL).declaration(entry)}`];
    if (entry.kind === "value") {
      return entry.bindings.map(
        ({ global: { name, type } }) =>
          `${name === RESULT ? name : `var ${name}`} : ${printType(type, SHELL)} = ${values[next++]}`,
      );
    }
    const { name, type } = entry.global;
    return [`${entry.kind === "function" ? "def" : "external"} ${name} : ${printType(type, SHELL)} = <fun>`];
  };
  return entries
    .flatMap(linesOf)
    .map((line) => `${line}\n`)
    .join("");
}
