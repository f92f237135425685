// Small pieces of English that the messages share.
import type { Expression } from "../typed-tree.ts";

export function count(number: number, noun: string): string {
  return `${number === 0 ? "no" : number} ${noun}${number === 1 ? "" : "s"}`;
}

export function ordinal(number: number): string {
  const isTeen = number % 100 >= 11 && number % 100 <= 13;
  return `${number}${isTeen ? "th" : (["th", "st", "nd", "rd"][number % 10] ?? "th")}`;
}

export function thousands(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

const NAMES_SHOWN = 8;

/** `a`, `b` and `c` */
export function listed(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).map((name) => `\`${name}\``);
  const last = names.length > NAMES_SHOWN ? `${names.length - NAMES_SHOWN} more` : shown.pop();
  return shown.length === 0 ? `${last}` : `${shown.join(", ")} and ${last}`;
}

export function nameOf(expression: Expression): string | null {
  if (expression.kind === "global") return expression.global.name;
  return expression.kind === "local" && expression.local.name !== "_" ? expression.local.name : null;
}

export function calleeName(callee: Expression): string {
  const name = nameOf(callee);
  return name === null ? "this function" : `\`${name}\``;
}
