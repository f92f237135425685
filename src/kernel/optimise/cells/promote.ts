// Promotes cells to registers, as mem2reg does, but across calls. A cell that does not escape is never made: its value
// is passed to a copy of each function that the cell was passed to, and comes back with that function's result. So a ref
// that the function given to `List.iter` writes becomes an accumulator of the loop.
import { removeDeadCode } from "../../ir/dead-code.ts";
import { type Instruction, InstructionOp, KernelFunction, TerminatorOp } from "../../ir/ir.ts";
import { orderBlocks } from "../../ir/order.ts";
import type { Summaries } from "../summary.ts";
import { CellEscapes, type CellSet, cellOperation, MAX_CELLS, members } from "./escape.ts";
import { VariantWriter, withoutCells } from "./rewrite.ts";
import { type Variant, Variants } from "./variants.ts";

// How much may be copied for one function's cells, in instructions and blocks. The copy of a local function usually
// takes its original's place, and that of any other function makes the module longer.
const LOCAL_ALLOWANCE = 3000;
const SHARED_ALLOWANCE = 160;
const MAX_VARIANTS = 64;
/** With the cells' values, a variant's parameters must fit the VM's limit. */
const MAX_ARITY_FOLLOWED = 64;
/** Each write goes to a slot for each `try` around it, and each `try` saves each cell. */
const MAX_TRIES = 32;

/** Returns whether `owner` has changed. Its body, and those of the new functions that it calls, need simplifying. */
export function promoteCells(owner: KernelFunction, summaries: Summaries): boolean {
  let made = owner.blocks.flatMap(({ instructions }) => instructions.filter(makesCell)).slice(0, MAX_CELLS);
  if (made.length === 0 || hasManyTries(owner)) return false;
  // Without the cells that escape, the calling contexts are others, so the analysis starts again.
  while (made.length > 0) {
    const { root, escaped } = new CellEscapes(owner, made, copyingPolicy(summaries));
    const variants = escaped === 0 ? new Variants(root, MAX_VARIANTS).all : [];
    if (variants.length > MAX_VARIANTS) return false;
    const lost = variants.reduce((set, variant) => set | unreturnable(variant), escaped);
    if (lost === 0) {
      writeVariants(owner, variants);
      return true;
    }
    made = made.filter((_, cell) => (lost & (1 << cell)) === 0);
  }
  return false;
}

function makesCell(one: Instruction): boolean {
  return one.op === InstructionOp.Call && cellOperation(one.detail) === "new_ref";
}

function hasManyTries({ blocks }: KernelFunction): boolean {
  return blocks.filter(({ terminator }) => terminator.op === TerminatorOp.Try).length > MAX_TRIES;
}

function copyingPolicy(summaries: Summaries): (callee: KernelFunction) => boolean {
  const left = { local: LOCAL_ALLOWANCE, shared: SHARED_ALLOWANCE };
  return (callee) => {
    const { canInline, size } = summaries.of(callee);
    const kind = callee.isLocal && !callee.optimised ? "local" : "shared";
    if (!canInline || size > left[kind] || callee.arity > MAX_ARITY_FOLLOWED || hasManyTries(callee)) return false;
    left[kind] -= size;
    return true;
  };
}

/** A function that takes a match context has to start by opening it, so it cannot start with a `try`. */
function unreturnable({ activation, outputs }: Variant): CellSet {
  return outputs.catches && activation.fn.contextParameter >= 0 ? outputs.cells : 0;
}

function writeVariants(owner: KernelFunction, variants: readonly Variant[]): void {
  const functions = new Map(variants.map((variant, i) => [variant, i === 0 ? owner : functionFor(variant)]));
  for (const [variant, fn] of functions) {
    const writer = new VariantWriter(variant, functions);
    writer.write();
    fn.blocks = [writer.entry];
    orderBlocks(fn);
    removeDeadCode(fn);
  }
}

/** With no body yet. */
function functionFor(variant: Variant): KernelFunction {
  const original = variant.activation.fn;
  const kept = withoutCells([...original.parameters.keys()], variant);
  const cells = members(variant.carried);
  const fn = new KernelFunction(original.name, kept.length + cells.length, original.location);
  fn.isLocal = true;
  fn.contextParameter = kept.indexOf(original.contextParameter);
  if (original.parameterShapes.length > 0)
    fn.parameterShapes = [...kept.map((i) => original.parameterShapes[i] ?? null), ...cells.map(() => null)];
  return fn;
}
