// What a function's code refers to: the edges of the call graph.
import { type External, Kind } from "../ir/constant.ts";
import { InstructionOp, type KernelFunction, type Operand } from "../ir/ir.ts";

export interface References {
  /** Functions that are, or will be, in the same module. */
  readonly local: KernelFunction[];
  /** Those of other modules that it calls or has a fun of. */
  readonly remote: External[];
}

export function referencesOf({ blocks }: KernelFunction): References {
  const found: References = { local: [], remote: [] };
  const operands = new Set<Operand>();
  for (const { instructions, terminator } of blocks) {
    for (const one of instructions) {
      for (const arg of one.args) operands.add(arg);
      if (one.op === InstructionOp.CallExternal) found.remote.push(one.detail);
      if (one.op !== InstructionOp.Call && one.op !== InstructionOp.Closure && one.op !== InstructionOp.Apply) continue;
      if (one.detail?.origin?.remote) found.remote.push(one.detail.origin);
      else if (one.detail !== null) found.local.push(one.detail);
    }
    for (const arg of terminator.args) operands.add(arg);
  }
  // A set's iterator also visits what is added meanwhile.
  for (const operand of operands) {
    if (operand.kind === Kind.ExternalFun) found.remote.push(operand.value);
    else if (operand.kind === Kind.Tuple || operand.kind === Kind.List || operand.kind === Kind.Map)
      for (const item of operand.value) operands.add(item);
  }
  return found;
}
