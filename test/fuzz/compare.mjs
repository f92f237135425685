// Puts programs in one module, and compares each build of it with the interpreter.
import { root } from "../../scripts/root.mjs";
import { prebuiltLibrary } from "../../src/build/prebuilt.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { SourceFile } from "../../src/diagnostics/source.ts";
import { parse } from "../../src/front/parse.ts";
import { checkModule } from "../../src/infer/check.ts";
import { compileFiles } from "../support/compile.mjs";
import { Interpreter } from "./interpreter.mjs";
import { TooLarge } from "./terms.mjs";
import { DECLARATIONS } from "./types.mjs";

const library = prebuiltLibrary(root);

function moduleText(programs, part) {
  return DECLARATIONS + programs.map((program, index) => program[part].replaceAll("§", `_${index}`)).join("");
}

export const sourceOf = (programs) => moduleText(programs, "source");

function refuseErrors(diagnostics) {
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error !== undefined) throw new Error(renderDiagnostic(error));
}

/** For each program, the outcome of each row of its inputs; or null, if it is too large to run. */
function expectations(source, count) {
  const parsed = parse(new SourceFile("fuzzed.br", source), "implementation");
  refuseErrors(parsed.diagnostics);
  const findModule = (name) => library.interface(name);
  const names = { name: "Fuzzed", erlangName: "fuzzed", home: "fuzzed" };
  const checked = checkModule({
    ...names,
    tree: parsed.tree,
    findModule,
    findLibraryModule: findModule,
    prelude: findModule("Pervasives"),
  });
  refuseErrors(checked.diagnostics);
  const interpreter = new Interpreter(checked.module.definitions);
  return Array.from({ length: count }, (_, index) => {
    try {
      return interpreter.inputs(`inputs_${index}`).map((args) => interpreter.outcome(`main_${index}`, args));
    } catch (thrown) {
      if (thrown instanceof TooLarge) return null;
      throw thrown;
    }
  });
}

/** An interface makes the helpers private, which lets the optimiser do more. */
function buildsFor(release) {
  const target = Number(release.name) >= 27 ? 27 : 25;
  return [
    { name: "-O0", options: { optimise: false } },
    { name: "optimised", options: {} },
    { name: `target ${target}, with an interface`, options: { target }, hasInterface: true },
  ];
}

/** Returns `{ outcomes, listings, fault }`. A fault is `{ message, index }`, with the program's index where it is known. */
export async function compareBuilds(programs, machine, withListings = false) {
  const source = sourceOf(programs);
  const result = { outcomes: [], listings: [], fault: null };
  let stage = "the interpreter";
  const failed = (text, index) => ({
    ...result,
    fault: { message: `${stage}, OTP ${machine.release.name}: ${text}`, index },
  });
  try {
    const expected = expectations(source, programs.length);
    const indexes = [...expected.keys()].filter((index) => expected[index] !== null);
    const rows = indexes.flatMap((index) => expected[index].map((line) => ({ line, index })));
    for (const { name, options, hasInterface } of buildsFor(machine.release)) {
      stage = name;
      const files = { "fuzzed.br": source, ...(hasInterface && { "fuzzed.bri": moduleText(programs, "signature") }) };
      const { modules, diagnostics } = compileFiles(files, {
        ...options,
        entries: ["fuzzed.br"],
        library,
        withListings,
        verify: true,
      });
      refuseErrors(diagnostics);
      if (withListings) result.listings.push(modules[0].listing);
      const lines = await machine.run(modules[0].beam, indexes);
      if (machine.child === null) return failed(lines[0]);
      const at = rows.findIndex(({ line }, i) => line !== lines[i]);
      if (at >= 0) return failed(`\nexpected ${rows[at].line}\n   found ${lines[at]}`, rows[at].index);
    }
    return { ...result, outcomes: expected.filter((lines) => lines !== null) };
  } catch (error) {
    return failed(error.stack);
  }
}
