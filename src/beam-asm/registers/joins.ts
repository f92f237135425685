// Resolves block parameters, which is SSA destruction. Where paths meet, this chooses one assignment of registers, and
// ends each path with the parallel move into it.
import type { Block, Operand, Variable } from "../../kernel/ir/ir.ts";
import { Op } from "../../opcodes/op.ts";
import { type Arg, type Label, x, y } from "../instruction.ts";
import type { Chunk, Emitter } from "../select/emitter.ts";
import { parallelMove } from "./parallel-move.ts";
import { firstFree, isFree, put, Registers, STALE } from "./registers.ts";

/** A path that has been emitted up to its jump. Its arguments are already boxed. */
export interface Edge {
  readonly chunk: Chunk;
  readonly registers: Registers;
  readonly args: readonly Operand[];
}

export function joinEdges(
  out: Emitter,
  edges: readonly Edge[],
  block: Block,
  live: readonly Variable[],
  label: Label,
): Registers {
  const first = edges[0].registers;
  const frame = edges.find((edge) => edge.registers.frame !== null)?.registers.frame ?? null;
  const layout = new Registers([], [], [], frame, first.region);

  // OTP's validator forgets the float registers where paths meet.
  for (const { chunk, registers } of edges) {
    if (registers.floats.length === 0) continue;
    out.resume(chunk, registers);
    out.sources(live);
  }

  placeVariables(layout, edges, live);
  block.parameters.forEach((parameter, i) => {
    const current = first.x.indexOf(edges[0].args[i] as Variable);
    const wanted = [out.liveness.hint(parameter), current].find((index) => index >= 0 && isFree(layout.x[index]));
    put(layout.x, wanted ?? firstFree(layout.x), parameter);
  });
  out.highestX = Math.max(out.highestX, layout.x.length - 1);

  for (const edge of edges) moveInto(out, edge, layout, block.parameters, label);
  markStale(layout, edges);
  return layout;
}

/** A variable keeps its X register only if no path would have to load it, and its slot if any path needs that. */
function placeVariables(layout: Registers, edges: readonly Edge[], variables: readonly Variable[]): void {
  const first = edges[0].registers;
  const homeless: Variable[] = [];
  for (const variable of variables) {
    const inX = edges.every(({ registers }) => registers.x.includes(variable));
    if (inX) put(layout.x, first.x.indexOf(variable), variable);
    const slot = first.y.indexOf(variable);
    if (slot >= 0 && edges.every(({ registers }) => registers.y[slot] === variable)) put(layout.y, slot, variable);
    else if (!inX) homeless.push(variable);
  }
  for (const variable of homeless) {
    const holder = edges.find(({ registers }) => registers.y.includes(variable));
    const slot = holder?.registers.y.indexOf(variable) ?? -1;
    put(layout.y, slot >= 0 && isFree(layout.y[slot]) ? slot : layout.freeSlot(), variable);
  }
}

function moveInto(out: Emitter, edge: Edge, layout: Registers, parameters: readonly Variable[], label: Label): void {
  out.resume(edge.chunk, edge.registers);
  layout.frame?.merge(out.ensureFrame());
  const sources: Arg[] = [];
  const targets: number[] = [];
  layout.x.forEach((variable, index) => {
    if (variable === null) return;
    const parameter = parameters.indexOf(variable);
    sources.push(out.source(parameter >= 0 ? edge.args[parameter] : variable));
    targets.push(x(index));
  });
  const written: number[] = [];
  layout.y.forEach((variable, slot) => {
    if (variable === null || edge.registers.y[slot] === variable) return;
    sources.push(out.source(variable));
    targets.push(y(slot));
    written.push(slot);
  });
  for (const slot of written) out.takeSlot(STALE, slot);
  parallelMove(edge.chunk.code, sources, targets);
  out.emit(Op.Jump, [label]);
}

/** An unused X register is safe to collect only if it is on every path; a slot needs clearing if it does on any. */
function markStale(layout: Registers, edges: readonly Edge[]): void {
  for (let index = 0; index < layout.x.length; index++) {
    if (layout.x[index] !== null) continue;
    if (edges.every(({ registers }) => (registers.x[index] ?? null) !== null)) layout.x[index] = STALE;
  }
  for (const { registers } of edges) {
    registers.y.forEach((contents, slot) => {
      if (contents !== null && isFree(layout.y[slot])) put(layout.y, slot, STALE);
    });
  }
}
