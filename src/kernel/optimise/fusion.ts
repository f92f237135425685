// List fusion (deforestation). Where the list that `List.map`, `filter` or `filter_map` makes is only walked by the next
// list function, the two become one loop, and the list is never built. That interleaves the calls of their function
// arguments, so it is done only if nobody could tell: all of them but one must be pure.
import { libraryModule } from "../../modules/library-names.ts";
import { bif } from "../ir/bifs.ts";
import { Builder, type Join } from "../ir/builder.ts";
import { atom, FALSE, integer, TRUE, UNIT } from "../ir/constant.ts";
import { removeDeadCode } from "../ir/dead-code.ts";
import {
  type Block,
  type Instruction,
  InstructionOp,
  instruction,
  KernelFunction,
  type Location,
  type Operand,
  TerminatorOp,
} from "../ir/ir.ts";
import { orderBlocks } from "../ir/order.ts";
import { tagged } from "../ir/shape.ts";
import type { LibraryCode } from "../link/library-code.ts";
import { isPureFunction, isPureInstruction } from "./purity.ts";

export const LIST_MODULE = libraryModule("list");
const NONE = atom("none");
const SOME = "some";
/** The fused function captures what all its stages do, and has to stay within the VM's arity. */
const MAX_STAGES = 8;
const MAX_CAPTURES = 8;

const PRODUCERS = ["map", "filter", "filter_map"] as const;
const CONSUMERS = [...PRODUCERS, "fold_left", "iter", "exists", "for_all", "length"] as const;

/** A call of one of these. Its last argument is the list, and but for `length` its first is a function. */
interface Stage {
  readonly name: (typeof CONSUMERS)[number];
  readonly call: Instruction;
}

/** A stage's function argument: its code and what that captures, or if the code is not known, the function itself. */
interface StageFunction {
  readonly code: KernelFunction | null;
  readonly values: readonly Operand[];
}

function stageOf(call: Instruction | undefined): Stage | undefined {
  if (call?.op === InstructionOp.Bif) return call.detail.name === "length" ? { name: "length", call } : undefined;
  const origin = call?.op === InstructionOp.Call ? call.detail.origin : null;
  const name =
    origin?.module === LIST_MODULE && origin.remote ? CONSUMERS.find((one) => one === origin.name) : undefined;
  return call && name && { name, call };
}

function isProducer({ name }: Stage): boolean {
  return PRODUCERS.some((one) => one === name);
}

export class ListFusion {
  private readonly library: LibraryCode;
  private readonly fn: KernelFunction;
  private readonly definitions = new Map<Operand, Instruction>();
  /** The fused functions, which belong to the same group. */
  readonly made: KernelFunction[] = [];

  /** `fn` is as lowering left it. */
  constructor(fn: KernelFunction, library: LibraryCode) {
    this.fn = fn;
    this.library = library;
  }

  run(): void {
    const { blocks } = this.fn;
    if (!blocks.some(({ instructions }) => instructions.filter(stageOf).length > 1)) return;
    for (const { instructions } of blocks) for (const one of instructions) this.definitions.set(one.result, one);
    for (const block of blocks) this.fuseIn(block);
    if (this.made.length > 0) removeDeadCode(this.fn);
  }

  /** From the end, so that each pipeline is met at its last stage. */
  private fuseIn(block: Block): void {
    const { instructions } = block;
    const positions = new Map(instructions.map((one, i) => [one, i]));
    const replacements = new Map<Instruction, Instruction[]>();
    for (const call of instructions.toReversed()) {
      const last = replacements.has(call) ? undefined : stageOf(call);
      const stages = last === undefined ? [] : this.pipelineTo(last, instructions, positions);
      if (stages.length < 2) continue;
      for (const stage of stages) replacements.set(stage.call, []);
      replacements.set(call, this.fused(stages));
    }
    if (replacements.size > 0) block.instructions = instructions.flatMap((one) => replacements.get(one) ?? [one]);
  }

  /** The stages that can run as one loop in the place of `last`, first to last. */
  private pipelineTo(
    last: Stage,
    instructions: readonly Instruction[],
    positions: ReadonlyMap<Instruction, number>,
  ): Stage[] {
    const stages = [last];
    // These two stop early, so a stage before them would not see every item.
    let mayAddEffects = last.name !== "exists" && last.name !== "for_all" && this.isPure(last);
    while (stages.length < MAX_STAGES) {
      const next = stages[0].call;
      const stage = stageOf(this.definitions.get(next.args[next.args.length - 1]));
      const at = stage && positions.get(stage.call);
      if (stage === undefined || at === undefined || !isProducer(stage) || stage.call.result.uses !== 1) break;
      if (!this.isPure(stage)) {
        // Its effects move down to the last stage, so they must pass none of anything else's.
        const passed = instructions.slice(at + 1, positions.get(last.call));
        if (!mayAddEffects || !passed.every((one) => isPureInstruction(one) || stages.some(({ call }) => call === one)))
          break;
        mayAddEffects = false;
      }
      stages.unshift(stage);
    }
    return stages;
  }

  private isPure(stage: Stage): boolean {
    if (stage.name === "length") return true;
    const { code } = this.functionOf(stage);
    return code !== null && isPureFunction(code, this.library);
  }

  private functionOf({ name, call }: Stage): StageFunction {
    if (name === "length") return { code: null, values: [] };
    const made = this.definitions.get(call.args[0]);
    const count = name === "fold_left" ? 2 : 1;
    // With another count of arguments, the call would go on to a function that is not known.
    if (
      made?.op === InstructionOp.Closure &&
      made.detail.arity - made.args.length === count &&
      made.args.length <= MAX_CAPTURES
    )
      return { code: made.detail, values: made.args };
    return { code: null, values: [call.args[0]] };
  }

  /** The instructions that do the work of all the stages, and give the last one's result. */
  private fused(stages: readonly Stage[]): Instruction[] {
    const { name, call } = stages[stages.length - 1];
    const folds = name === "fold_left" || name === "length";
    const functions = stages.map((stage) => this.functionOf(stage));
    const captured = functions.flatMap(({ values }) => values);
    const step = new KernelFunction(
      `-${this.fn.name.replace(/^-|-$/g, "")}-fused-`,
      (folds ? 2 : 1) + captured.length,
      call.location,
    ).begin();
    step.isLocal = true;
    step.captures = captured.length;
    const loop = writeStep(step, stages, functions);
    this.made.push(step);

    const closure = instruction(InstructionOp.Closure, captured, step, 0);
    const start = name === "length" ? [integer(0)] : folds ? [call.args[1]] : [];
    const args = [closure.result, ...start, stages[0].call.args[1]];
    const callee = this.library.exported(LIST_MODULE, loop, args.length) as KernelFunction;
    return [closure, { ...instruction(InstructionOp.Call, args, callee, call.location), result: call.result }];
  }
}

/** Writes the function that takes one item through all the stages, and returns the name of the loop that is to call it. */
function writeStep(step: KernelFunction, stages: readonly Stage[], functions: readonly StageFunction[]): string {
  const out = new Builder(step.blocks[0]);
  const own = step.arity - step.captures;
  const [state] = step.parameters;
  let item: Operand = step.parameters[own - 1];
  const dropped: Join = [];
  const captured = step.parameters.slice(own);
  const apply = (i: number, args: readonly Operand[]): Operand => {
    const { code, values } = functions[i];
    const all = [...args, ...captured.splice(0, values.length)];
    const { location } = stages[i].call;
    return code === null
      ? out.emit(InstructionOp.Apply, all, null, location)
      : out.emit(InstructionOp.Call, all, code, location);
  };
  for (const [i, stage] of stages.entries()) {
    if (isProducer(stage)) item = afterStage(out, stage, item, apply(i, [item]), dropped);
  }

  const last = stages.length - 1;
  const { name, call } = stages[last];
  const finish = (loop: string, kept: Operand, otherwise: Operand): string => {
    out.deliver(null, kept);
    out.enter(dropped);
    out.deliver(null, otherwise);
    orderBlocks(step);
    removeDeadCode(step);
    return loop;
  };
  switch (name) {
    case "length":
      return finish("fold_left", out.emit(InstructionOp.Bif, [state, integer(1)], bif("+", 2), call.location), state);
    case "fold_left":
      return finish(name, apply(last, [state, item]), state);
    case "iter":
      return finish(name, apply(last, [item]), UNIT);
    case "exists":
    case "for_all":
      return finish(name, apply(last, [item]), name === "exists" ? FALSE : TRUE);
    default:
      return dropped.length === 0
        ? finish("map", item, NONE)
        : finish("filter_map", out.tuple([atom(SOME), item]), NONE);
  }
}

/** Goes on with the item that a producer passes on, given what its function returned. */
function afterStage(out: Builder, { name, call }: Stage, item: Operand, result: Operand, dropped: Join): Operand {
  if (name === "map") return result;
  const place: Location = call.location;
  const cases = name === "filter" ? [TRUE, FALSE] : [tagged(SOME, 2), NONE];
  out.require(out.branch(TerminatorOp.Switch, [result], cases, place, 2), dropped);
  return name === "filter" ? item : out.emit(InstructionOp.Element, [result], 1, 0);
}
