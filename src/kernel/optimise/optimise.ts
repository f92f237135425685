// Rewrites each function in one forward pass. The order of effects, the exceptions raised, tail calls and
// source lines stay as they were.
import { removeDeadCode } from "../dead-code.ts";
import { KernelFunction } from "../ir.ts";
import { orderBlocks } from "../order.ts";
import { Copy } from "./copy.ts";
import { Simplifier } from "./simplifier.ts";

export function optimise(group: readonly KernelFunction[]): void {
  for (const fn of group) {
    const rewritten = new KernelFunction(fn.name, fn.arity, fn.location).begin();
    new Copy(new Simplifier(rewritten), fn, null).run(rewritten.parameters);
    fn.blocks = rewritten.blocks;
    orderBlocks(fn);
    removeDeadCode(fn);
  }
}
