// A linked kernel module to BEAM instructions.
import { atom } from "../kernel/constant.ts";
import type { KernelFunction, KernelModule, Location } from "../kernel/ir.ts";
import { Op } from "../opcodes/op.ts";
import { generateFunction } from "./function.ts";
import {
  ArgKind,
  type AssemblyFunction,
  type AssemblyModule,
  type Instruction,
  imported,
  instruction,
  Label,
  type Lambda,
  unsigned,
  x,
} from "./instruction.ts";
import { layOut } from "./layout.ts";

export function assemble({ name: module, files, attributes, functions }: KernelModule): AssemblyModule {
  const entries = new Map<KernelFunction, Lambda>();
  for (const fn of functions) {
    const { name, captures } = fn;
    entries.set(fn, { kind: ArgKind.Lambda, name, arity: fn.parameters.length, captures, entry: new Label() });
  }

  const assembled: AssemblyFunction[] = [];
  for (const [fn, { name, arity, entry }] of entries) {
    const code = heading(module, name, arity, entry, fn.location);
    if (fn.role !== "plain") code.push(instruction(fn.role === "onLoad" ? Op.OnLoad : Op.NifStart, []));
    layOut(generateFunction(fn, entries), code, fn.location);
    assembled.push({ name, arity, exported: fn.exported, entry, code });
  }
  assembled.push(moduleInfo(module, 0), moduleInfo(module, 1));

  let labelCount = 1;
  for (const { code } of assembled) {
    for (let i = 0; i < code.length; i++) if (code[i].op === Op.Label) (code[i].args[0] as Label).number = labelCount++;
  }
  return { name: module, files, attributes, functions: assembled, labelCount };
}

function heading(module: string, name: string, arity: number, entry: Label, location: Location): Instruction[] {
  return [
    instruction(Op.Label, [new Label()]),
    instruction(Op.Line, [], location),
    instruction(Op.FuncInfo, [atom(module), atom(name), unsigned(arity)]),
    instruction(Op.Label, [entry]),
  ];
}

function moduleInfo(module: string, arity: number): AssemblyFunction {
  const entry = new Label();
  const code = heading(module, "module_info", arity, entry, 0);
  if (arity === 1) code.push(instruction(Op.Move, [x(0), x(1)]));
  const callee = imported({ module: "erlang", name: "get_module_info", arity: arity + 1 });
  code.push(instruction(Op.Move, [atom(module), x(0)]), instruction(Op.CallExtOnly, [unsigned(arity + 1), callee]));
  return { name: "module_info", arity, exported: true, entry, code };
}
