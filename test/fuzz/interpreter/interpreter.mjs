// The reference. It evaluates the typed tree as the manual says, and shares nothing with the passes after inference.
// Each subject's file has `rules`, by kind of node, and `functions` of the library. All take the interpreter first.
import * as bits from "./bits.mjs";
import * as calls from "./calls.mjs";
import * as cells from "./cells.mjs";
import * as control from "./control.mjs";
import * as data from "./data.mjs";
import { Environment } from "./environment.mjs";
import * as exceptions from "./exceptions.mjs";
import * as library from "./library.mjs";
import * as operators from "./operators.mjs";
import { bindPattern } from "./patterns.mjs";
import * as printing from "./printing.mjs";
import * as processes from "./processes.mjs";
import { bounded, show, UNIT } from "./terms.mjs";

const SUBJECTS = [bits, calls, cells, control, data, exceptions, library, operators, printing, processes];
const merged = (key) => new Map(SUBJECTS.flatMap((subject) => Object.entries({ ...subject }[key] ?? {})));
const RULES = merged("rules");
const FUNCTIONS = merged("functions");

const MAX_STEPS = 20_000;

export class Interpreter {
  /** From each top-level name of the program's modules to `{ definition, file }`. */
  globals = new Map();
  /** The exceptions that they declare, by tag. */
  exceptions = new Map();

  /** The typed modules of a program, the main one last. */
  constructor(modules) {
    this.main = modules.at(-1).interface;
    for (const { definitions, file, inferred } of modules) {
      for (const definition of definitions) {
        if (definition.kind === "external") continue;
        for (const { global } of definition.bindings ?? [definition]) this.globals.set(global, { definition, file });
      }
      for (const each of inferred.declarations())
        if (each.tag !== undefined && !this.exceptions.has(each.tag)) this.exceptions.set(each.tag, each);
    }
  }

  start(name) {
    Object.assign(this, { process: processes.newProcess(), output: "", steps: 0, depth: 0, waited: 0n });
    return this.global(this.main.value(name));
  }

  /** The arguments that the program lists for its `main`. */
  inputs(name) {
    return calls.apply(this.start(name), UNIT).map(({ items }) => items);
  }

  /** How the call ends, the messages left and the output, as the VM's side writes them. */
  outcome(name, args) {
    const main = this.start(name);
    const ending = exceptions.ending(() => calls.apply(main, ...args));
    const messages = this.process.queue.map(({ term }) => term);
    return `${show(ending)} messages ${show(messages)} output ${this.output.replaceAll("\n", "\\n")}`;
  }

  evaluate(node, env) {
    bounded(null, this.steps++, MAX_STEPS);
    const rule = RULES.get(node.kind);
    if (rule === undefined) throw new Error(`the interpreter has no rule for ${node.kind}`);
    return rule(this, node, env);
  }

  all(nodes, env) {
    return nodes.map((node) => this.evaluate(node, env));
  }

  global(global) {
    const own = this.globals.get(global);
    if (own?.definition.kind === "function") return this.evaluate(own.definition.value, new Environment(own.file));
    if (own !== undefined) return this.topLevelValue(global, own);
    const run = FUNCTIONS.get(`${global.module}.${global.name}`);
    if (run === undefined) throw new Error(`the interpreter has no ${global.module}.${global.name}`);
    return { arity: run.length - 1, run: (...args) => run(this, ...args) };
  }

  /** Evaluated once in each process, on first use, and outside any scope. */
  topLevelValue(global, { definition, file }) {
    const { values } = this.process;
    if (!values.has(global)) {
      const env = new Environment(file);
      const value = cells.inScope(this, null, () => this.evaluate(definition.value, env));
      bindPattern(this, definition.pattern, value, env);
      for (const binding of definition.bindings) values.set(binding.global, env.get(binding.local));
    }
    return values.get(global);
  }
}
