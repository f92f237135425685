// The listing that programs read: one JSON document, an instruction to a line.

import type { Allocation, Integer } from "../opcodes/decode-operand.ts";
import { overLimit } from "./errors.ts";
import { MAX_FILE_BYTES, MEBIBYTE } from "./limits.ts";
import type { BeamFunction, BeamModule, Operand } from "./module.ts";
import { printBitstring, printFloat, printTerm } from "./print-term.ts";
import { printRegisterType } from "./register-types.ts";
import { printableJson } from "./text.ts";

type Json = null | string | number | readonly Json[] | { readonly [key: string]: Json | undefined };

/** Throws a BeamError, before the first line, if the constants would be too long. */
export function* jsonLines(module: BeamModule, functions: readonly BeamFunction[]): Generator<string> {
  const literals = module.literals.map(printTerm);
  checkConstantsLength(functions, literals);
  yield `{"module":${printableJson(module.name)},"functions":[`;
  for (const shown of functions) {
    yield `  {"name":${printableJson(shown.name)},"arity":${printableJson(shown.arity)},"code":[`;
    for (let index = 0; index < shown.code.length; index++) {
      const { op, args } = shown.code[index];
      const end = index + 1 < shown.code.length ? "," : "";
      yield `    ${printableJson({ op, args: operandsJson(args, literals) })}${end}`;
    }
    yield shown === functions.at(-1) ? "  ]}" : "  ]},";
  }
  yield "]}";
}

/** A constant is spelled out at each use, so a small file could ask for gigabytes. */
function checkConstantsLength(functions: readonly BeamFunction[], literals: readonly string[]): void {
  let total = 0;
  for (const { code } of functions) for (const { args } of code) total += constantsLength(args, literals);
  if (total > MAX_FILE_BYTES) {
    throw overLimit(`as JSON, the constants add up to more than the limit of ${MAX_FILE_BYTES / MEBIBYTE} MiB`);
  }
}

function constantsLength(operands: readonly Operand[], literals: readonly string[]): number {
  let total = 0;
  for (const operand of operands) {
    if (operand.kind === "literal") total += literals[operand.index].length;
    else if (operand.kind === "atom") total += operand.name.length;
    else if (operand.kind === "list") total += constantsLength(operand.items, literals);
  }
  return total;
}

function operandsJson(operands: readonly Operand[], literals: readonly string[]): Json {
  return operands.map((operand: Operand): Json => operandJson(operand, literals));
}

function operandJson(operand: Operand, literals: readonly string[]): Json {
  switch (operand.kind) {
    case "x":
    case "y":
      return { [operand.kind]: operand.index };
    case "floatRegister":
      return { fr: operand.index };
    case "typedRegister":
      return { [operand.register.kind]: operand.register.index, type: operand.type && printRegisterType(operand.type) };
    case "unsigned":
      return integerJson(operand.value);
    case "integer":
    case "character":
      return { integer: integerJson(operand.value) };
    case "float":
      return { literal: printFloat(operand.value) };
    case "nil":
      return { literal: "[]" };
    case "literal":
      return { literal: literals[operand.index] };
    case "atom":
      return { atom: operand.name };
    case "string":
      return { string: printBitstring(operand.bytes, 8) };
    case "label":
      return { label: operand.label, name: operand.target?.name, arity: operand.target?.arity };
    case "import":
      return { module: operand.target.module, name: operand.target.name, arity: operand.target.arity };
    case "lambda":
      return { lambda: operand.index, name: operand.target.name, arity: operand.target.arity };
    case "location":
      return operand.location === undefined ? null : { file: operand.location.file, line: operand.location.line };
    case "allocation":
      return { alloc: Object.fromEntries(operand.items.map(allocationEntry)) };
    case "list":
      return operandsJson(operand.items, literals);
  }
}

function allocationEntry({ what, count }: Allocation): [string, number] {
  return [what, count];
}

/** Most JSON readers would round a larger number. */
function integerJson(value: Integer): Json {
  return typeof value === "number" ? value : String(value);
}
