// Compares each build of a batch of programs with the interpreter.
import { Interpreter } from "../interpreter/interpreter.mjs";
import { LeftOut } from "../interpreter/terms.mjs";
import { compileBuild } from "./builds.mjs";
import { checkFiles, filesOf } from "./sources.mjs";

const TIME_LIMIT_MS = 20_000;
const CONTEXT = 150;

/** `calls` are `{ index, row, line }`. `leftOut` has the reason for each row that is not among them. */
function expectations(modules, count) {
  const interpreter = new Interpreter(modules);
  const [calls, leftOut] = [[], []];
  for (let index = 0; index < count; index++) {
    for (const [row, args] of interpreter.inputs(`inputs_${index}`).entries()) {
      try {
        calls.push({ index, row, line: interpreter.outcome(`main_${index}`, args) });
      } catch (thrown) {
        if (!(thrown instanceof LeftOut)) throw thrown;
        leftOut.push(thrown.reason);
      }
    }
  }
  return { calls, leftOut };
}

/**
 * All that needs no VM. Returns `{ calls, leftOut, compiled, fault }`, where each of `compiled` is `{ build, modules }`.
 * A fault is `{ message, build, index }`, with the build and the program's index where they are known.
 */
export function prepare(programs, builds, withListings = false) {
  let build;
  try {
    const typed = checkFiles(filesOf(programs));
    const expected = expectations(typed, programs.length);
    const compiled = [];
    for (build of builds) compiled.push({ build, modules: compileBuild(build, programs, typed, withListings) });
    return { ...expected, compiled, fault: null };
  } catch (error) {
    return { calls: [], leftOut: [], compiled: [], fault: { message: error.stack, build } };
  }
}

/** Long lines are cut to the part where they first differ. */
function difference(expected, found) {
  let same = 0;
  while (expected[same] === found[same]) same++;
  const start = Math.max(same - CONTEXT, 0);
  const cut = (line) => `${start > 0 ? "..." : ""}${line.slice(start, same + CONTEXT)}`;
  return `expected ${cut(expected)}\n   found ${cut(found)}`;
}

/** Resolves to the first fault, or null. */
export async function compare({ calls, compiled, fault }, machine, limit = TIME_LIMIT_MS) {
  const answers = compiled.map(({ modules }) => machine.run({ beams: modules.map(({ beam }) => beam), calls, limit }));
  for (const [i, { lines, death }] of (await Promise.all(answers)).entries()) {
    const { build } = compiled[i];
    if (death !== undefined) return { message: death, build };
    const at = calls.findIndex(({ line }, n) => line !== lines[n]);
    if (at < 0) continue;
    const { index, row, line } = calls[at];
    return { message: `input ${row}\n${difference(line, lines[at] ?? "")}`, build, index };
  }
  return fault;
}
