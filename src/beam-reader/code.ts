// Reads the Code chunk into functions. Every instruction but the closing `int_code_end` lands in exactly one.

import { decodeOperand } from "../opcodes/decode-operand.ts";
import { opcodeInfo } from "../opcodes/table.ts";
import type { Cursor } from "./cursor.ts";
import type { BeamFunction, CodeHeader, FunctionName, Instruction, Operand } from "./module.ts";
import { resolveIndexes, resolveOperand, type Tables } from "./resolve.ts";
import { readRows } from "./tables.ts";

export function readCodeHeader(cursor: Cursor): CodeHeader {
  // The header states its own size, so that it can grow.
  const fields = cursor.over(cursor.bytes(cursor.uint32()));
  const [header] = readRows(fields, 1, ["instructionSet", "highestOpcode", "labelCount", "functionCount"]);
  if (header.instructionSet !== 0) cursor.fail(`instruction set ${header.instructionSet} is unknown`);
  return header;
}

export function readFunctions(cursor: Cursor, header: CodeHeader, tables: Tables): BeamFunction[] {
  const functions: BeamFunction[] = [];
  let code: Instruction[] = [];
  for (;;) {
    const instruction = readInstruction(cursor, header, tables);
    if (instruction.op === "int_code_end") break;
    if (instruction.op === "func_info") {
      const [, name, arity] = instruction.args;
      if (name.kind !== "atom" || arity.kind !== "unsigned") cursor.fail("a func_info instruction names no function");
      const prelude = takePrelude(code);
      if (functions.length === 0 && code.length > 0) cursor.fail("there are instructions outside any function");
      code = prelude;
      functions.push({ name: name.name, arity: Number(arity.value), code });
    }
    code.push(instruction);
  }
  if (functions.length === 0 && code.length > 0) cursor.fail("there are instructions outside any function");
  nameCallTargets(functions);
  return functions;
}

function readInstruction(cursor: Cursor, header: CodeHeader, tables: Tables): Instruction {
  const opcode = cursor.byte();
  const info = opcodeInfo(opcode);
  if (info === undefined) {
    const declared = opcode > 0 && opcode <= header.highestOpcode;
    cursor.fail(`opcode ${opcode} is unknown${declared ? " (or the file is from a release after OTP 29)" : ""}`);
  }
  cursor.budget.spendValues(1 + info.operands);
  // Sized at once, since an array that grows by pushing reserves several times the room.
  const args = new Array<Operand>(info.operands);
  for (let index = 0; index < args.length; index++) args[index] = resolveOperand(decodeOperand(cursor), tables, cursor);
  resolveIndexes(info.name, args, tables, cursor);
  return { op: info.name, args };
}

/** The label and line in front of a `func_info` belong to the function that it starts. */
function takePrelude(code: Instruction[]): Instruction[] {
  return code.splice(code.findLastIndex(({ op }: Instruction): boolean => op !== "label" && op !== "line") + 1);
}

function nameCallTargets(functions: readonly BeamFunction[]): void {
  const entries = new Map<number, FunctionName>();
  for (const { name, arity, code } of functions) {
    const entry = code[code.findIndex(({ op }: Instruction): boolean => op === "func_info") + 1];
    if (entry?.op === "label" && entry.args[0].kind === "unsigned") {
      entries.set(Number(entry.args[0].value), { name, arity });
    }
  }
  for (const { code } of functions) {
    for (const { op, args } of code) {
      if ((op === "call" || op === "call_last" || op === "call_only") && args[1].kind === "label") {
        args[1].target = entries.get(args[1].label);
      }
    }
  }
}
