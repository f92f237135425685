// Linked kernel functions to BEAM instructions, one at a time.
import { atom } from "../kernel/ir/constant.ts";
import { KernelFunction, type Location } from "../kernel/ir/ir.ts";
import { Op } from "../opcodes/op.ts";
import { preventWrongFusions } from "./finish/fusions.ts";
import { layOut } from "./finish/layout.ts";
import {
  ArgKind,
  type AssemblyFunction,
  type BeamInstruction,
  beamInstruction,
  imported,
  Label,
  type Lambda,
  unsigned,
  x,
} from "./instruction.ts";
import { generateFunction } from "./select/function.ts";

export class Assembler {
  /** One more than the highest label so far. */
  labelCount = 1;
  private readonly module: string;
  private readonly entries = new Map<KernelFunction, Lambda>();

  constructor(module: string) {
    this.module = module;
  }

  /** A function's entry is numbered at its first use, which may come before its code. */
  entryOf(fn: KernelFunction): Lambda {
    let lambda = this.entries.get(fn);
    if (lambda === undefined) {
      const entry = new Label();
      entry.number = this.labelCount + 1;
      this.labelCount += 2;
      lambda = { kind: ArgKind.Lambda, name: fn.name, arity: fn.arity, captures: fn.captures, entry };
      this.entries.set(fn, lambda);
    }
    return lambda;
  }

  assemble(fn: KernelFunction, body: KernelFunction): AssemblyFunction {
    const { name, arity, entry } = this.entryOf(fn);
    const code = heading(this.module, name, arity, entry, fn.location);
    const start = code.length;
    if (fn.role !== "plain") code.push(beamInstruction(fn.role === "onLoad" ? Op.OnLoad : Op.NifStart, []));
    layOut(generateFunction(body, this), code, fn.location);
    preventWrongFusions(code);
    for (let i = start; i < code.length; i++) {
      if (code[i].op === Op.Label) (code[i].args[0] as Label).number = this.labelCount++;
    }
    return { name, arity, exported: fn.exported, entry, expects: fn, code };
  }

  moduleInfo(arity: 0 | 1): AssemblyFunction {
    const fn = new KernelFunction("module_info", arity, 0);
    const { name, entry } = this.entryOf(fn);
    const code = heading(this.module, name, arity, entry, 0);
    if (arity === 1) code.push(beamInstruction(Op.Move, [x(0), x(1)]));
    const callee = imported({ module: "erlang", name: "get_module_info", arity: arity + 1 });
    code.push(
      beamInstruction(Op.Move, [atom(this.module), x(0)]),
      beamInstruction(Op.CallExtOnly, [unsigned(arity + 1), callee]),
    );
    return { name, arity, exported: true, entry, expects: fn, code };
  }
}

function heading(module: string, name: string, arity: number, entry: Label, location: Location): BeamInstruction[] {
  const info = new Label();
  info.number = entry.number - 1;
  return [
    beamInstruction(Op.Label, [info]),
    beamInstruction(Op.Line, [], location),
    beamInstruction(Op.FuncInfo, [atom(module), atom(name), unsigned(arity)]),
    beamInstruction(Op.Label, [entry]),
  ];
}
