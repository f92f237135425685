// The ways in which a batch of programs is compiled.
import fc from "fast-check";
import { CodeGenerator } from "../../../src/pipeline/back-end/code-generator.ts";
import { WholeProgram } from "../../../src/pipeline/whole-program/whole-program.ts";
import { compileFiles } from "../../support/compile.mjs";
import { loopback } from "../../support/loopback.mjs";
import { MODULES } from "../generator/modules.mjs";
import { filesOf, library, refuseErrors } from "./sources.mjs";

const STEMS = MODULES.map(({ stem }) => stem);

/** Whether the batch has programs with hundreds of live values. A prime, so that each release has its turn. */
export const hasCrowds = (seed) => seed % 7 === 3;
/** Such a batch has this many times the registers. With only a few, its code would be huge. */
const CROWD_FACTOR = 16;

const settings = fc.record({
  withInterface: fc.constantFrom(STEMS, STEMS, ["base"], ["middle", "fuzzed"], []),
  apart: fc.boolean(),
  /** Which builds have few registers. */
  spills: fc.constantFrom([true, false], [false, true], [false, true]),
  registerLimit: fc.constantFrom(4, 6, 8, 12, 16, 24, 40),
  highTargets: fc.constantFrom([true, false], [false, true]),
  isWhole: fc.boolean(),
});

/**
 * Every batch has three builds, whose details vary with its seed. Each is `{ options }`, and the one that starts from
 * the sources has `files` too: which modules have an interface, and whether each sees the others only as `.beam` files.
 */
export function buildsFor(seed, release) {
  const [{ withInterface, apart, spills, registerLimit, highTargets, isWhole }] = fc.sample(settings, {
    seed,
    numRuns: 1,
    unbiased: true,
  });
  const target = (i) => (highTargets[i] && Number(release.name) >= 27 ? 27 : 25);
  const limit = (i) => (spills[i] ? { registerLimit: registerLimit * (hasCrowds(seed) ? CROWD_FACTOR : 1) } : {});
  return [
    { options: { optimise: false, ...limit(0) } },
    { options: { target: target(0), isWhole: !isWhole && !apart }, files: { withInterface, apart } },
    { options: { target: target(1), isWhole, ...limit(1) } },
  ];
}

function fromSources(programs, { withInterface, apart }, options) {
  const files = filesOf(programs, withInterface);
  const compile = (stem) => {
    const { modules, diagnostics } = compileFiles(files, { ...options, entries: [`${stem}.br`], library });
    refuseErrors(diagnostics);
    return modules.filter(({ beam }) => beam !== null);
  };
  if (!apart) return compile(STEMS.at(-1));
  return STEMS.map((stem) => {
    const [module] = compile(stem);
    delete files[`${stem}.br`];
    delete files[`${stem}.bri`];
    files[`${module.erlangName}.beam`] = module.beam;
    return module;
  });
}

/** Gives `{ beam, listing }` for each module. The typed modules, which the interpreter needed, save checking again. */
export function compileBuild({ options, files }, programs, typedModules, withListing) {
  const all = { ...options, output: "beam", verify: true, withListing };
  if (options.isWhole) all.wholeProgram = new WholeProgram();
  if (files !== undefined) return fromSources(programs, files, all);
  // Optimised code takes the way that it would to a second thread, unless a listing is wanted.
  if (options.optimise !== false) all.secondThread = loopback;
  return typedModules.map((module) => new CodeGenerator(module, library, all).finish(module));
}
