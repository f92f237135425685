// The kernel IR as text, for `bran -d`.
import { Kind } from "./constant.ts";
import { atomText, quoted, termText } from "./erlang-text.ts";
import { type Case, Do, type Exit, Go, type KernelFunction, type Operand, type Step, type Variable } from "./ir.ts";
import { type Shape, ShapeKind } from "./shape.ts";

const STEP_NAMES =
  "copy tuple cons element head tail update check bif float closure map_put build_bits get_position set_position get_tail " +
  "end_try new_slot store load remove_message keep_message reserve_marker bind_marker use_marker clear_marker " +
  "backtrace new_writable call call_external call_fun apply";
const EXIT_NAMES =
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
    for (const step of block.steps) {
      const action = words(STEP_NAMES.split(" ")[step.op], stepDetail(step), operands(step.args));
      output += `    ${step.result.uses > 0 ? `${operand(step.result)} = ` : ""}${action}\n`;
    }
    const { exit } = block;
    const targets = exit.targets.map((target) => `b${target.index}`).join(" ");
    output += `    ${words(EXIT_NAMES.split(" ")[exit.op], exitDetail(exit), operands(exit.args), targets)}\n`;
  }
  return output;
}

function stepDetail(step: Step): string {
  switch (step.op) {
    case Do.Element:
    case Do.Update:
    case Do.Float:
      return String(step.detail);
    case Do.Check:
      return caseText(step.detail);
    case Do.Bif:
    case Do.Closure:
    case Do.Call:
      return atomText(step.detail.name);
    case Do.CallExternal:
      return `${atomText(step.detail.module)}:${atomText(step.detail.name)}`;
    case Do.BuildBits:
      return `[${step.detail.map((format) => format.type).join(", ")}]`;
    default:
      return "";
  }
}

function exitDetail(exit: Exit): string {
  switch (exit.op) {
    case Go.Switch:
      return `[${exit.detail.map(caseText).join(", ")}]`;
    case Go.TryBif:
      return atomText(exit.detail.name);
    case Go.ReadBits:
      return exit.detail.type;
    case Go.MatchBytes:
      return quoted(exit.detail, '"');
    default:
      return String(exit.detail ?? "");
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
