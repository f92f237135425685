// An entry, or the outline of a module, as plain text.
import { printable } from "../../diagnostics/cells.ts";
import type { DocModule } from "./catalogue.ts";
import { commentaryOf, type Entry } from "./entries.ts";

/** A comment cannot send control codes to the terminal. */
function lines(text: string, indent = ""): string {
  return text
    .split("\n")
    .map((line) => `${(indent + printable(line.replaceAll("\t", "  "))).trimEnd()}\n`)
    .join("");
}

export function entryText({ code, documentation }: Entry): string {
  return lines(code.text) + (documentation === "" ? "" : `\n${lines(documentation, "  ")}`);
}

export function moduleText(module: DocModule, entries: readonly Entry[]): string {
  const { introduction } = commentaryOf(module);
  const parts = [`module ${module.name}\n`, introduction && lines(introduction, "  ")];
  parts.push(entries.map(({ code }) => lines(code.text)).join(""));
  return parts.filter((part) => part !== "").join("\n");
}
