// The register file at one point of a function: which variable each X register, Y register (stack slot) and float
// register holds.
import { newMark, Variable } from "../../kernel/ir/ir.ts";
import type { Label } from "../instruction.ts";
import type { Frame } from "./frame.ts";

/** A term that nothing needs any more. The collector may still look at it. */
export const STALE: Variable = new Variable();
/** A constant put in a register for the instruction at hand. */
export const TEMPORARY: Variable = new Variable();

/** Null is garbage in an X register, and nil in a Y register. */
export type Contents = Variable | null;

export function isFree(contents: Contents | undefined): boolean {
  return contents === null || contents === undefined || contents === STALE;
}

/** A `try` body or `receive` loop. Control can leave it from anywhere, so some slots must stay as they were. */
export interface Region {
  /** By slot; those of the regions around it too. */
  readonly pinned: readonly boolean[];
  readonly tryDepth: number;
  /** Where a `receive` looks at the next message. */
  readonly loop: Label | null;
  readonly outer: Region | null;
}

export class Registers {
  x: Contents[];
  y: Contents[];
  floats: Contents[];
  frame: Frame | null;
  region: Region | null;

  constructor(x: Contents[], y: Contents[], floats: Contents[], frame: Frame | null, region: Region | null) {
    this.x = x;
    this.y = y;
    this.floats = floats;
    this.frame = frame;
    this.region = region;
  }

  /** A copy in which only `live` is still needed. */
  narrowedTo(live: readonly Variable[]): Registers {
    const mark = newMark();
    for (let i = 0; i < live.length; i++) live[i].mark = mark;
    return new Registers(keep(this.x, mark), keep(this.y, mark), keep(this.floats, mark), this.frame, this.region);
  }

  release(variable: Variable): void {
    forget(this.x, variable);
    if (this.y.length > 0) forget(this.y, variable);
    if (this.floats.length > 0) forget(this.floats, variable);
  }

  releaseX(variable: Variable): void {
    forget(this.x, variable);
  }

  isPinned(slot: number): boolean {
    return this.region?.pinned[slot] === true;
  }

  freeSlot(): number {
    let slot = 0;
    while (!isFree(this.y[slot]) || this.isPinned(slot)) slot++;
    return slot;
  }
}

export function firstFree(bank: readonly Contents[]): number {
  let index = 0;
  while (index < bank.length && !isFree(bank[index])) index++;
  return index;
}

export function put(bank: Contents[], index: number, contents: Contents): void {
  while (bank.length < index) bank.push(null);
  bank[index] = contents;
}

function forget(bank: Contents[], variable: Variable): void {
  const index = bank.indexOf(variable);
  if (index >= 0) bank[index] = STALE;
}

function keep(bank: readonly Contents[], mark: number): Contents[] {
  if (bank.length === 0) return [];
  const kept = bank.slice();
  for (let i = 0; i < kept.length; i++) {
    const contents = kept[i];
    if (contents !== null && contents.mark !== mark) kept[i] = STALE;
  }
  return kept;
}
