// BEAM instructions, with operands in the order of the file format.

import type { Constant, External } from "../kernel/ir/constant.ts";
import type { KernelFunction, Location } from "../kernel/ir/ir.ts";
import type { Numeric } from "../kernel/ir/numeric.ts";
import type { Op } from "../opcodes/op.ts";
import { Tag } from "../opcodes/tags.ts";

/** Numbered apart from a constant's `Kind`. */
export const enum ArgKind {
  Label = 64,
  Import,
  Lambda,
  Allocation,
  Bytes,
  List,
  Typed,
}

export class Label {
  readonly kind: ArgKind.Label = ArgKind.Label;
  /** 0 until the code is laid out. */
  number = 0;
  /** Set when all that follows this label is a jump to another. */
  forward: Label | null = null;
  referenced = false;
}

export interface Import {
  readonly kind: ArgKind.Import;
  readonly value: External;
}

export interface Lambda {
  readonly kind: ArgKind.Lambda;
  readonly name: string;
  /** With the captured values. */
  readonly arity: number;
  readonly captures: number;
  readonly entry: Label;
}

export interface Allocation {
  readonly kind: ArgKind.Allocation;
  words: number;
  floats: number;
  funs: number;
}

/** A plain number is a register or an unsigned integer, as made by the functions below. */
export type Arg =
  | number
  | Constant
  | Label
  | Import
  | Lambda
  | Allocation
  | { readonly kind: ArgKind.Typed; readonly register: number; readonly range: Numeric }
  | { readonly kind: ArgKind.Bytes; readonly value: string }
  | { readonly kind: ArgKind.List; readonly value: readonly Arg[] };

export function unsigned(value: number): number {
  return value * 8 + Tag.Unsigned;
}

export function x(index: number): number {
  return index * 8 + Tag.X;
}

export function y(index: number): number {
  return index * 8 + Tag.Y;
}

export function floatRegister(index: number): number {
  return index * 8 + Tag.Extended;
}

/** In place of a failure label: raise an exception. */
export const RAISE: number = Tag.Label;

export function tagOf(arg: number): Tag {
  return arg & 7;
}

export function indexOf(arg: number): number {
  return (arg - (arg & 7)) / 8;
}

export function listOf(value: readonly Arg[]): Arg {
  return { kind: ArgKind.List, value };
}

export function imported(value: External): Import {
  return { kind: ArgKind.Import, value };
}

export function bytes(value: string): Arg {
  return { kind: ArgKind.Bytes, value };
}

export interface BeamInstruction {
  op: Op;
  args: Arg[];
  /** For one that can raise or call; also what a `line` instruction holds. */
  readonly location: Location;
}

export function beamInstruction(op: Op, args: Arg[], location: Location = 0): BeamInstruction {
  return { op, args, location };
}

export interface AssemblyFunction {
  readonly name: string;
  readonly arity: number;
  readonly exported: boolean;
  readonly entry: Label;
  /** What its callers may or must pass. Only a validator needs to be told. */
  readonly expects: Pick<KernelFunction, "contextParameter" | "parameterShapes">;
  readonly code: readonly BeamInstruction[];
}

/** Takes a module's functions as they are assembled. */
export interface FunctionSink {
  add(fn: AssemblyFunction): void;
}
