// Rewrites each function in one forward pass. The order of effects, the exceptions raised, tail calls and
// source lines stay as they were.
import type { KernelFunction } from "../ir.ts";
import { matchesBits, shareContexts } from "./contexts.ts";
import { copyBody } from "./copy.ts";

export function optimise(group: readonly KernelFunction[]): void {
  for (const fn of group) copyBody(fn, fn);
  if (group.some(matchesBits)) shareContexts(group.filter(matchesBits));
}
