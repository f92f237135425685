// The listing that programs read: one JSON document, an instruction to a line.

import type { Allocation, Integer } from "../opcodes/decode-operand.ts";
import type { BeamFunction, BeamModule, Operand } from "./module.ts";
import { printBitstring, printFloat, printTerm } from "./print-term.ts";
import { printRegisterType } from "./register-types.ts";
import { printableJson } from "./text.ts";

type Json = null | string | number | readonly Json[] | { readonly [key: string]: Json | undefined };

export function* jsonLines(module: BeamModule, functions: readonly BeamFunction[]): Generator<string> {
  const literals = module.literals.map(printTerm);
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
