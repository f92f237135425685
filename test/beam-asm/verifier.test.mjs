// Damages correct functions, and compares the verifier's verdicts with those of OTP's validator.
// DAMAGED=20000 makes a longer run, and SEED=2 another one.
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { ArgKind } from "../../src/beam-asm/instruction.ts";
import { printFunction } from "../../src/beam-asm/listing.ts";
import { Verifier, VerifierError } from "../../src/beam-asm/verify/verifier.ts";
import { Op } from "../../src/opcodes/op.ts";
import { compileFiles, compileSource } from "../support/compile.mjs";
import { filesOf, findPrograms } from "../support/golden.mjs";
import { releases } from "../support/otp.mjs";
import { runJobs } from "../support/vm.mjs";
import { DAMAGES } from "./damage.mjs";

t.setTimeout(600_000);
const WANTED = Number(process.env.DAMAGED ?? 900);
const LONGEST = 120;
const FILES = new Array(256).fill("damaged.br");

let seed = Number(process.env.SEED ?? 1);
function random(limit) {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
}

function functionsOf(compile) {
  const functions = [];
  compile({ target: 27, onPass: ({ assembled }) => assembled && functions.push(assembled) });
  return functions;
}

/** A function, and for each that it names one that expects the same and never returns. */
function withCallees(fn, module) {
  const named = new Set(
    fn.code.flatMap(({ args }) => args.map((arg) => (arg.kind === ArgKind.Lambda ? arg.entry : arg))),
  );
  const callees = module.filter((other) => other !== fn && named.has(other.entry));
  const raise = { op: Op.IfEnd, args: [], location: 0 };
  return [fn, ...callees.map((callee) => ({ ...callee, code: [...callee.code.slice(0, 4), raise] }))];
}

function refusalOf(functions) {
  try {
    const verifier = new Verifier();
    for (const fn of functions) verifier.add(fn);
    verifier.finish();
    return null;
  } catch (error) {
    if (error instanceof VerifierError) return error.message;
    throw error;
  }
}

function listingOf(functions) {
  const heading = "{module, damaged}.\n{exports, []}.\n{attributes, []}.\n{labels, 100000}.\n";
  return heading + functions.map((fn) => printFunction(fn, FILES)).join("\n");
}

t.test("damaged code that OTP refuses is refused", async (t) => {
  const programs = findPrograms(join(root, "test", "golden")).filter(({ sources }) => sources.length === 1);
  const chosen = programs.filter(() => random(4000) < WANTED);
  // By opcode, so that a rare instruction is damaged as often as a common one.
  const places = new Map();
  for (const program of chosen) {
    const module = functionsOf((options) => compileFiles(filesOf(program), options));
    for (const fn of module.filter(({ code }) => code.length <= LONGEST)) {
      for (const [at, { op }] of fn.code.entries()) {
        if (at < 4 || [Op.Line, Op.Label, Op.OnLoad, Op.NifStart].includes(op)) continue;
        if (!places.has(op)) places.set(op, []);
        places.get(op).push({ fn, at, module });
      }
    }
  }
  const groups = [...places.values()];
  const damages = Object.entries(DAMAGES);
  const cases = [];
  while (cases.length < WANTED) {
    const group = groups[random(groups.length)];
    const { fn, at, module } = group[random(group.length)];
    const [how, damage] = damages[random(damages.length)];
    const code = [...fn.code];
    if (!damage(code, at, random)) continue;
    const functions = withCallees(fn, module).with(0, { ...fn, code });
    cases.push({ how, ours: refusalOf(functions), listing: listingOf(functions) });
  }

  const verdicts = runJobs(releases().at(-1), cases);
  const counts = {};
  const missed = [];
  for (const [i, { how, ours }] of cases.entries()) {
    const { verdict } = verdicts[i];
    let kind = ours === null ? "both accept" : "both refuse";
    if (verdict === "ok" && ours !== null)
      kind = `only Bran refuses: ${/code: (.*) \(/.exec(ours)[1].replace(/-?\d+/g, "N")}`;
    if (verdict !== "ok" && ours === null) {
      kind = "only OTP refuses";
      missed.push(`${how}: ${verdict.replace(/\s+/g, " ")}`);
    }
    counts[kind] = (counts[kind] ?? 0) + 1;
  }
  for (const kind of Object.keys(counts).sort()) t.comment(`${counts[kind]} ${kind}`);
  t.same(missed, []);
  t.ok(counts["both refuse"] > WANTED / 3 && counts["both accept"] > WANTED / 20, "both verdicts are common");
});

t.test("what OTP's validator does not check", async (t) => {
  const compiled = (source) => functionsOf((options) => compileSource("sample.br", source, options));
  const damaged = (functions, change) => refusalOf(functions.map((fn) => ({ ...fn, code: fn.code.flatMap(change) })));

  const waits = compiled("def f n = receive (x : int) -> x after n -> 0 end");
  const line = { op: Op.Line, args: [], location: 0 };
  t.equal(refusalOf(waits), null);
  t.match(
    damaged(waits, (one) => (one.op === Op.WaitTimeout ? [line, one] : one)),
    /directly after its label/,
  );

  const ranges = compiled("def f (n : int) = (n mod 10) * 3");
  const lower = (arg) =>
    arg.kind === ArgKind.Typed ? { ...arg, range: { ...arg.range, high: arg.range.high - 1 } } : arg;
  t.equal(refusalOf(ranges), null);
  t.match(
    damaged(ranges, (one) => ({ ...one, args: one.args.map(lower) })),
    /not proven to lie in -9\.\.8/,
  );
});
