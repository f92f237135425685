// The bytecode verifier. It runs a module's instructions by abstract interpretation, on what can be known of their
// operands, and throws if the VM could come to harm. It takes only data types from the code generator, so that one
// mistake is not made in both.
import { Op } from "../../opcodes/op.ts";
import type { AssemblyFunction, BeamInstruction, FunctionSink } from "../instruction.ts";
import { Callees, type Expectations } from "./callees.ts";
import { execute } from "./execute.ts";
import { Flow, goesOn, labelNumber } from "./flow.ts";
import { type Changes, count, Machine } from "./machine.ts";
import { Refusal, refuse, State } from "./state.ts";
import type { Value } from "./value.ts";

/** After a label, a `line` and `func_info`. */
const ENTRY = 3;

export class VerifierError extends Error {}

export class Verifier implements FunctionSink {
  private readonly callees = new Callees();
  private readonly changes: Changes = new Map();
  /** The index of the instruction at hand. */
  private position = ENTRY;

  /** For a function that is called, but whose own code will not be added. */
  declare(entry: number, expects: Expectations): void {
    this.callees.declare(entry, expects);
  }

  add(fn: AssemblyFunction): void {
    this.position = ENTRY;
    try {
      checkHeading(fn);
      const parameters = this.callees.define(fn);
      // Each pass but the last learns of slots that change in a `try` or a `receive`.
      while (!this.pass(fn.code, parameters));
      if (this.changes.size > 0) this.changes.clear();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const place = `${fn.name}/${fn.arity}, instruction ${this.position + 1}`;
      throw new VerifierError(`the verifier refused the code: ${error.message} (${place})`);
    }
  }

  finish(): void {
    const label = this.callees.missing();
    if (label !== undefined) throw new VerifierError(`the verifier refused the code: no function is at label ${label}`);
  }

  /** False if it has to be done again. */
  private pass(code: readonly BeamInstruction[], parameters: Value[]): boolean {
    const start = new State();
    start.x = parameters;
    const flow = new Flow(code, ENTRY, start);
    const machine = new Machine(start, flow, this.callees, this.changes);
    for (let target = flow.next(); target !== undefined; target = flow.next()) {
      const { state } = target;
      target.state = null;
      if (state !== null) machine.state = state;
      for (let i = target.start + 1; ; i++) {
        const one = code[i];
        this.position = i;
        if (one.op === Op.Label) {
          flow.arrive(one.args[0], state);
          break;
        }
        if (state === null || state.isDead) flow.countJumps(one, -1);
        else execute(machine, one, code[i - 1]);
        if (!goesOn(one)) break;
      }
    }
    return !machine.isStale;
  }
}

function checkHeading({ code, arity, entry }: AssemblyFunction): void {
  const isWhole =
    code.length > ENTRY && code[0].op === Op.Label && code[2].op === Op.FuncInfo && code[ENTRY].op === Op.Label;
  if (!isWhole || count(code[2].args[2]) !== arity || labelNumber(code[ENTRY].args[0]) !== entry.number)
    refuse("the function's heading is wrong");
}
