// Instruction selection and greedy register allocation for one function, together in one forward pass over its blocks.
import { type External, integer } from "../../kernel/ir/constant.ts";
import {
  type Block,
  type Instruction,
  InstructionOp,
  isCall,
  type KernelFunction,
  LimitError,
  LONGEST_WAIT,
  type Terminator,
  type TerminatorOf,
  TerminatorOp,
  type Variable,
} from "../../kernel/ir/ir.ts";
import { MAX_REGISTERS } from "../../kernel/link/spill.ts";
import { Op } from "../../opcodes/op.ts";
import { beamInstruction, imported, Label, listOf, RAISE, unsigned, x } from "../instruction.ts";
import { type Edge, joinEdges } from "../registers/joins.ts";
import { Liveness } from "../registers/liveness.ts";
import { firstFree, isFree, put, type Region, Registers, STALE } from "../registers/registers.ts";
import { emitBitsTest } from "./bits.ts";
import { emitCompare, emitSwitch, failsFromSeveralPlaces } from "./branches.ts";
import { type Entries, emitReturn, emitTailCall, jumpToExternal, placeArguments, prepareCall } from "./calls.ts";
import { Chunk, Emitter } from "./emitter.ts";
import { bifOpcode, bifOperands, emitGetList, emitInstruction, endRegion, raisingLabel } from "./instructions.ts";

const ERROR: External = { module: "erlang", name: "error", arity: 1 };
const SUBTRACT: External = { module: "erlang", name: "-", arity: 2 };

export function generateFunction(fn: KernelFunction, entries: Entries): Chunk[] {
  return new FunctionGenerator(fn, entries).run();
}

class FunctionGenerator {
  private readonly fn: KernelFunction;
  private readonly entries: Entries;
  private readonly liveIn: (readonly Variable[])[];
  private readonly out: Emitter;
  // These three are by block index.
  private readonly chunks: Chunk[];
  private readonly starts: (Registers | undefined)[];
  private readonly edges: (Edge[] | undefined)[] = [];

  /** The tests of a switch that wait to be placed before a block. */
  private readonly tests: (Chunk | undefined)[];

  constructor(fn: KernelFunction, entries: Entries) {
    this.fn = fn;
    this.entries = entries;
    const liveness = new Liveness(fn);
    this.liveIn = liveness.liveIn;
    this.chunks = fn.blocks.map(() => new Chunk());
    const registers = new Registers(fn.parameters.slice(), [], [], null, null);
    this.starts = new Array(fn.blocks.length);
    this.tests = new Array(fn.blocks.length);
    this.starts[0] = registers;
    this.out = new Emitter(this.chunks[0], registers, liveness);
  }

  run(): Chunk[] {
    const { out, fn } = this;
    for (let i = 0; i < fn.blocks.length; i++) this.block(fn.blocks[i]);
    let highest = out.highestX;
    for (let i = 0; i < out.frames.length; i++) highest = Math.max(highest, out.frames[i].finish());
    if (highest > MAX_REGISTERS) {
      throw new LimitError(
        `this function needs more than ${MAX_REGISTERS} values at once, which is the limit`,
        "Split it into smaller functions.",
        fn.location,
      );
    }
    return out.chunks;
  }

  private block(block: Block): void {
    const { out } = this;
    const { terminator, index, parameters } = block;
    const chunk = this.chunks[index];
    out.nextCall = -1;
    const registers =
      this.starts[index] ?? joinEdges(out, this.edges[index] ?? [], block, this.liveIn[index], chunk.label);
    chunk.cold = terminator.op === TerminatorOp.Raise && index > 0;
    const test = this.tests[index];
    if (test !== undefined) out.chunks.push(test);
    out.chunks.push(chunk);
    out.resume(chunk, registers);
    const instructions = withSourceOverwrittenLast(block.instructions, out);
    out.liveness.enter(block, instructions);
    for (let i = 0; i < parameters.length; i++)
      if (out.liveness.lastUse(parameters[i]) < 0) registers.release(parameters[i]);

    const last = instructions[instructions.length - 1];
    const endsInTailCall =
      terminator.op === TerminatorOp.Return &&
      last !== undefined &&
      last.op >= InstructionOp.Call &&
      terminator.args[0] === last.result;
    const count = endsInTailCall ? instructions.length - 1 : instructions.length;
    out.nextCall = nextCall(instructions, 0);
    for (out.position = 0; out.position < count; out.position++) {
      const instruction = instructions[out.position];
      if (out.nextCall >= 0 && out.nextCall < out.position) out.nextCall = nextCall(instructions, out.position);
      if (out.nextCall > out.position) out.makeRoomFor(instruction.result);
      const next = instructions[out.position + 1];
      if (
        instruction.op === InstructionOp.Head &&
        next?.op === InstructionOp.Tail &&
        next.args[0] === instruction.args[0]
      )
        emitGetList(out, instruction, next);
      else emitInstruction(out, instruction, this.entries);
    }
    out.nextCall = -1;
    if (endsInTailCall) emitTailCall(out, last, this.entries);
    else this.terminator(terminator);
  }

  private label(target: Block): Label {
    return this.chunks[target.index].label;
  }

  /** Hands the registers on to a block that has no other predecessor. */
  private pass(target: Block): Registers {
    const registers = this.out.registers.narrowedTo(this.liveIn[target.index]);
    this.starts[target.index] = registers;
    return registers;
  }

  private goTo(target: Block): Registers {
    this.out.emit(Op.Jump, [this.label(target)]);
    return this.pass(target);
  }

  private terminator(terminator: Terminator): void {
    const { out } = this;
    const { args, targets } = terminator;
    switch (terminator.op) {
      case TerminatorOp.Return:
        emitReturn(out, args[0]);
        return;
      case TerminatorOp.Jump: {
        out.sources(args);
        const edges = this.edges[targets[0].index] ?? [];
        edges.push({ chunk: out.chunk, registers: out.registers, args });
        this.edges[targets[0].index] = edges;
        return;
      }
      case TerminatorOp.Compare:
        emitCompare(out, terminator.detail, args, this.label(targets[1]));
        this.goTo(targets[0]);
        this.pass(targets[1]);
        return;
      case TerminatorOp.Switch:
        this.switchOn(terminator);
        return;
      case TerminatorOp.Raise:
        this.raise(terminator);
        return;
      case TerminatorOp.Try:
        this.startTry(targets[0], targets[1]);
        return;
      case TerminatorOp.Receive:
        this.receive(targets[0], targets[1]);
        return;
      case TerminatorOp.SkipMessage:
        out.emit(Op.LoopRecEnd, [this.receiveLoop()]);
        return;
      case TerminatorOp.Wait:
        this.wait(terminator);
        return;
      case TerminatorOp.TryBif:
      case TerminatorOp.MapGet:
      case TerminatorOp.StartBits:
      case TerminatorOp.ReadBits:
      case TerminatorOp.MatchBytes:
      case TerminatorOp.BitsLeft:
        this.fallible(terminator);
        return;
    }
  }

  private switchOn({ args, targets, detail, location }: TerminatorOf<TerminatorOp.Switch>): void {
    const { out } = this;
    if (out.registers.floats.length > 0 && failsFromSeveralPlaces(detail)) out.boxFloats(out.position);
    const subject = out.register(args[0]);
    const labels = targets.map((target) => this.label(target));
    const otherwise = labels[detail.length] ?? raisingLabel(out, Op.CaseEnd, subject, location);
    emitSwitch(out, subject, detail, labels, otherwise, (chunk, i) => {
      this.tests[targets[i].index] = chunk;
    });
    for (let i = 0; i < targets.length; i++) this.pass(targets[i]);
  }

  private fallible(
    terminator: TerminatorOf<
      | TerminatorOp.TryBif
      | TerminatorOp.MapGet
      | TerminatorOp.StartBits
      | TerminatorOp.ReadBits
      | TerminatorOp.MatchBytes
      | TerminatorOp.BitsLeft
    >,
  ): void {
    const { out } = this;
    const [success, failure] = terminator.targets;
    const [parameter] = success.parameters;
    let index = -1;
    // The register must be free on failure too, since an instruction may write it before it fails.
    const result = (): number => {
      const bank = out.registers.x;
      const hint = out.liveness.hint(parameter);
      index = hint >= 0 && hint <= bank.length && isFree(bank[hint]) ? hint : firstFree(bank);
      out.highestX = Math.max(out.highestX, index);
      return x(index);
    };
    if (terminator.op === TerminatorOp.TryBif) {
      out.emit(
        bifOpcode(terminator.detail),
        bifOperands(out, terminator.detail, terminator.args, this.label(failure)).with(-1, result()),
      );
    } else if (terminator.op === TerminatorOp.MapGet) {
      const map = out.register(terminator.args[0]);
      out.emit(Op.GetMapElements, [this.label(failure), map, listOf([out.source(terminator.args[1]), result()])]);
    } else {
      emitBitsTest(out, terminator, this.label(failure), result);
    }
    const passed = this.goTo(success);
    const failed = this.pass(failure);
    if (index < 0) return;
    put(passed.x, index, parameter);
    if (index < failed.x.length) failed.x[index] = null;
  }

  private raise({ args, detail, location }: TerminatorOf<TerminatorOp.Raise>): void {
    const { out } = this;
    if (detail === "wrongTerm") {
      out.emit(Op.CaseEnd, [out.register(args[0])], location);
    } else if (detail === "again") {
      prepareCall(out, args);
      out.emit(Op.RawRaise, [], location);
      // Never reached: the class came from a handler, so it is valid.
      out.emit(Op.IfEnd, []);
    } else {
      placeArguments(out, args);
      if (out.registers.region === null) jumpToExternal(out, ERROR, location);
      else out.emit(Op.CallExt, [unsigned(1), imported(ERROR)], location);
    }
  }

  /** Saves `variables` in the frame, and keeps their slots for them until the region ends. */
  private region(variables: readonly Variable[], loop: Label | null): Region {
    const { out } = this;
    const { registers } = out;
    out.sources(variables);
    out.ensureFrame();
    for (const variable of variables) out.spill(variable);
    const outer = registers.region;
    const pinned = outer === null ? [] : outer.pinned.slice();
    for (const variable of variables) pinned[registers.y.indexOf(variable)] = true;
    return { pinned, tryDepth: (outer?.tryDepth ?? 0) + (loop === null ? 1 : 0), loop, outer };
  }

  private startTry(body: Block, handler: Block): void {
    const { out } = this;
    const region = this.region(this.liveIn[handler.index], null);
    out.startTry(region.tryDepth - 1, this.label(handler));
    this.goTo(body).region = region;

    const caught = this.pass(handler);
    caught.x = [...handler.parameters];
    caught.floats = [];
    const tryCase = beamInstruction(Op.TryCase, [0]);
    caught.frame?.needsTag(tryCase, region.tryDepth - 1);
    this.chunks[handler.index].code.push(tryCase);
  }

  private receive(message: Block, empty: Block): void {
    const { out } = this;
    const { registers } = out;
    const loop = new Label();
    registers.region = this.region([...new Set([...this.liveIn[message.index], ...this.liveIn[empty.index]])], loop);
    out.clearStaleSlots();
    registers.x = [];
    registers.floats = [];
    out.emit(Op.Label, [loop]);
    out.emit(Op.LoopRec, [this.label(empty), x(0)]);
    this.goTo(message).x = [message.parameters[0] ?? STALE];
    this.pass(empty);
  }

  private receiveLoop(): Label {
    const loop = this.out.registers.region?.loop;
    if (loop === null || loop === undefined) throw new Error("a wait stands outside its receive");
    return loop;
  }

  private wait({ args, targets, location }: TerminatorOf<TerminatorOp.Wait>): void {
    const { out } = this;
    if (targets.length === 0) {
      out.emit(Op.Wait, [this.receiveLoop()]);
      return;
    }
    const loop = this.receiveLoop();
    const [time, waitsLeft] = out.sources(args);
    out.emit(Op.WaitTimeout, [loop, time], location);
    endRegion(out, Op.Timeout);
    if (waitsLeft !== undefined) {
      const again = out.coldChunk();
      out.emit(Op.IsEqExact, [again.label, waitsLeft, integer(0)]);
      again.code.push(
        beamInstruction(Op.GcBif2, [RAISE, unsigned(0), imported(SUBTRACT), waitsLeft, integer(1), waitsLeft]),
        beamInstruction(Op.Move, [integer(LONGEST_WAIT), time]),
        beamInstruction(Op.Jump, [loop]),
      );
    }
    this.goTo(targets[0]);
  }
}

function nextCall(instructions: readonly Instruction[], from: number): number {
  for (let i = from; i < instructions.length; i++) if (isCall(instructions[i])) return i;
  return -1;
}

/**
 * Where a block starts by taking a tuple apart, the item that is wanted in the tuple's own register goes last. The
 * block keeps its order, since the optimiser may yet inline it.
 */
function withSourceOverwrittenLast(original: Instruction[], out: Emitter): Instruction[] {
  const source = original[0]?.args[0];
  let instructions = original;
  for (
    let i = 0;
    instructions[i]?.op === InstructionOp.Element && instructions[i + 1]?.op === InstructionOp.Element;
    i++
  ) {
    const instruction = instructions[i];
    if (instruction.args[0] !== source || instructions[i + 1].args[0] !== source) break;
    if (out.registers.x[out.liveness.hint(instruction.result)] !== source) continue;
    if (instructions === original) instructions = original.slice();
    instructions[i] = instructions[i + 1];
    instructions[i + 1] = instruction;
  }
  return instructions;
}
