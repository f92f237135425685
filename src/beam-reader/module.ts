// A .beam file as the reader returns it, with every index into a table replaced by what it stands for.

import type { PlainOperand, Register } from "../opcodes/decode-operand.ts";
import type { Container } from "./container.ts";
import type { Term } from "./term.ts";

export interface BeamModule {
  readonly name: string;
  readonly container: Container;
  readonly header: CodeHeader;
  readonly imports: readonly Import[];
  readonly exports: readonly FunctionEntry[];
  readonly lambdas: readonly Lambda[];
  readonly literals: readonly Term[];
  readonly attributes: Term | undefined;
  readonly compileInfo: Term | undefined;
  readonly functions: readonly BeamFunction[];
}

export interface CodeHeader {
  readonly instructionSet: number;
  readonly highestOpcode: number;
  readonly labelCount: number;
  readonly functionCount: number;
}

export interface FunctionName {
  readonly name: string;
  readonly arity: number;
}

export interface Import extends FunctionName {
  readonly module: string;
}

export interface FunctionEntry extends FunctionName {
  readonly label: number;
}

/** The arity counts the captured variables too. */
export interface Lambda extends FunctionEntry {
  readonly captured: number;
}

export interface Location {
  readonly file: string;
  readonly line: number;
}

export interface RegisterType {
  /** The kinds of term that it can be; undefined when it can be anything. */
  readonly kinds: readonly string[] | undefined;
  readonly min: bigint | undefined;
  readonly max: bigint | undefined;
  /** A bitstring's size is a multiple of this. */
  readonly unit: number;
}

export interface BeamFunction extends FunctionName {
  readonly code: readonly Instruction[];
}

export interface Instruction {
  readonly op: string;
  readonly args: readonly Operand[];
}

export type Operand =
  | PlainOperand
  | { readonly kind: "nil" }
  | { readonly kind: "atom"; readonly name: string }
  | LabelOperand
  | { readonly kind: "literal"; readonly index: number; readonly term: Term }
  | { readonly kind: "typedRegister"; readonly register: Register; readonly type: RegisterType | undefined }
  | { readonly kind: "import"; readonly target: Import }
  | { readonly kind: "lambda"; readonly index: number; readonly target: Lambda }
  | { readonly kind: "string"; readonly bytes: Uint8Array }
  | { readonly kind: "location"; readonly index: number; readonly location: Location | undefined }
  | { readonly kind: "list"; readonly items: readonly Operand[] };

export interface LabelOperand {
  readonly kind: "label";
  readonly label: number;
  /** The function that a call instruction enters by this label. */
  target: FunctionName | undefined;
}
