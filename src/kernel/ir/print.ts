// The kernel IR as text, for `bran -d`.

import { quoted } from "../../erlang/text.ts";
import { Kind } from "./constant.ts";
import { atomText, termText } from "./erlang-text.ts";
import {
  type Case,
  type Instruction,
  InstructionOp,
  type KernelFunction,
  type Operand,
  type Terminator,
  TerminatorOp,
  type Variable,
} from "./ir.ts";
import { type Shape, ShapeKind } from "./shape.ts";

const INSTRUCTION_NAMES =
  "copy tuple cons element head tail update check bif float closure map_put build_bits get_position set_position get_tail " +
  "end_try new_slot store load remove_message keep_message reserve_marker bind_marker use_marker clear_marker " +
  "backtrace new_writable call call_external call_fun apply";
const TERMINATOR_NAMES =
  "jump return compare switch raise try receive skip_message wait try_bif map_get start_bits read_bits match_bytes bits_left";
const SHAPE_NAMES =
  "tuple tagged cons list integer float number atom boolean binary bitstring map pid port reference " +
  "any_tuple function any_function";

export function printKernel(functions: readonly KernelFunction[]): string {
  return functions.map(printFunction).join("\n");
}

function printFunction(fn: KernelFunction): string {
  const names = new Map<Variable, string>();
  const operand = (value: Operand): string => {
    if (value.kind !== Kind.Variable) return termText(value);
    if (!names.has(value)) names.set(value, `v${names.size}`);
    return names.get(value) ?? "";
  };
  const operands = (values: readonly Operand[]): string => `(${values.map(operand).join(", ")})`;
  const words = (...parts: string[]): string => parts.filter((part) => part !== "").join(" ");

  let output = "";
  for (const block of fn.blocks) {
    output += `${block.index === 0 ? `function ${atomText(fn.name)}` : `  b${block.index}`}${operands(block.parameters)}:\n`;
    for (const instruction of block.instructions) {
      const action = words(
        INSTRUCTION_NAMES.split(" ")[instruction.op],
        instructionDetail(instruction),
        operands(instruction.args),
      );
      output += `    ${instruction.result.uses > 0 ? `${operand(instruction.result)} = ` : ""}${action}\n`;
    }
    const { terminator } = block;
    const targets = terminator.targets.map((target) => `b${target.index}`).join(" ");
    output += `    ${words(TERMINATOR_NAMES.split(" ")[terminator.op], terminatorDetail(terminator), operands(terminator.args), targets)}\n`;
  }
  return output;
}

function instructionDetail(instruction: Instruction): string {
  switch (instruction.op) {
    case InstructionOp.Element:
    case InstructionOp.Update:
    case InstructionOp.Float:
      return String(instruction.detail);
    case InstructionOp.Check:
      return caseText(instruction.detail);
    case InstructionOp.Bif:
    case InstructionOp.Closure:
    case InstructionOp.Call:
      return atomText(instruction.detail.name);
    case InstructionOp.CallExternal:
      return `${atomText(instruction.detail.module)}:${atomText(instruction.detail.name)}`;
    case InstructionOp.BuildBits:
      return `[${instruction.detail.map((format) => format.type).join(", ")}]`;
    default:
      return "";
  }
}

function terminatorDetail(terminator: Terminator): string {
  switch (terminator.op) {
    case TerminatorOp.Switch:
      return `[${terminator.detail.map(caseText).join(", ")}]`;
    case TerminatorOp.TryBif:
      return atomText(terminator.detail.name);
    case TerminatorOp.ReadBits:
      return terminator.detail.type;
    case TerminatorOp.MatchBytes:
      return quoted(terminator.detail, '"');
    default:
      return String(terminator.detail ?? "");
  }
}

function caseText(one: Case): string {
  return "value" in one ? termText(one) : shapeText(one);
}

function shapeText({ kind, tag, arity }: Shape): string {
  const name = kind === ShapeKind.Tagged ? atomText(tag) : SHAPE_NAMES.split(" ")[kind - ShapeKind.Tuple];
  return kind === ShapeKind.Tagged || kind === ShapeKind.Tuple || kind === ShapeKind.Function
    ? `${name}/${arity}`
    : `is_${name}`;
}
