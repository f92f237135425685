// Each construct with more values live than the VM has registers. The golden programs also run with a lower limit.
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltFolder } from "../../src/build/disk/prebuilt.ts";
import { Op } from "../../src/opcodes/op.ts";
import { compileSource } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobsAsync } from "../support/vm.mjs";

const each = (count, text, separator) => Array.from({ length: count }, (_, i) => text(i)).join(separator);

/** `result` is computed while `count` values wait, and its own `before` was made before any of them. */
function crowded(name, count, { parameters = "()", before = "()", result }) {
  return `def rec ${name} ${parameters} =
  ${before}
${each(count, (i) => `  var v${i} = same ${i}`, "\n")}
  var result = ${result}
  if ${each(count, (i) => `v${i}`, " + ")} = ${(count * (count - 1)) / 2} then result else -2 end
`;
}

const CASES = {
  timeout: {
    before: "var time = same 1",
    result: "receive (n : int) -> n after time -> 1 end",
  },
  guard: {
    before: "var point = same { x = 1, y = 2 }; ignore point.x; send (self ()) (0, 0); send (self ()) (2, 1)",
    result: "receive (a, b) when a = point.y && b = v1 -> (receive (0, 0) -> b end) end",
  },
  fields: {
    before: "send (self ()) <<16r41, 7>>; var size = same 8",
    result: "receive <<4:4, low:4, _:size>> -> low end",
  },
  mailbox: {
    before: "var box = Mailbox.create (); var time = same 5; Mailbox.send box 1",
    result: "receive in box with n when n = v1 -> n after time -> 0 end",
  },
  context: {
    parameters: "data",
    argument: "<<1, 1, 9>>",
    result: "match data with <<1, rest/binary>> -> context rest | _ -> 1 end",
  },
  joined: {
    before: "var (a, b) = (same { x = 1, y = 0 }, same { x = 1, y = 5 }); ignore (a.y + b.y)",
    result: "(if same true then a else b end).x",
  },
  handler: {
    before: "var total = ref 0; var table = same %{ 1 => 1 }",
    result:
      "try total := v1; raise Not_found with Not_found -> match table with %{ v1 => n } -> n * !total | _ -> 0 end end",
  },
};

const PRELUDE = `type point = { x : int, y : int }
external first : 'a list -> 'a = "lists:last"
def same x = first [x]
`;

function program(count) {
  const cases = Object.entries(CASES);
  return `${PRELUDE}${cases.map(([name, one]) => crowded(name, count, one)).join("")}
def main () = print_endline (inspect [${cases.map(([name, { argument = "()" }]) => `${name} ${argument}`)}])
`;
}

t.test("programs with very many live values pass both validators and run", async (t) => {
  const expected = `[${Object.keys(CASES).fill(1).join(", ")}]\n`;
  const builds = [
    { count: 300, optimise: true },
    { count: 1100, optimise: true },
    { count: 300, optimise: false },
  ].map(({ count, optimise }) => {
    const { beam, listing, diagnostics } = compileSource("crowded.br", program(count), { optimise });
    t.same(diagnostics, []);
    return { listing, job: { module: "crowded", paths: [scratch({ "crowded.beam": beam }), prebuiltFolder(root)] } };
  });
  const jobs = [{ listing: builds[0].listing }, ...builds.map(({ job }) => job)];
  await Promise.all(
    releases().map(async (release) => {
      const outcomes = [{ verdict: "ok", output: "" }, ...builds.map(() => ({ verdict: "ok", output: expected }))];
      t.same(await runJobsAsync(release, jobs), outcomes, `OTP ${release.name}`);
    }),
  );
});

t.test("values that wait at each level of nested branches are packed too", async (t) => {
  const levels = [
    ["if same true then", "else 0 end"],
    ["try", "with _ -> 0 end"],
    ["receive (n : int) -> n after same 0 ->", "end"],
  ];
  let body = "  0";
  for (let level = 0; level < 12; level++) {
    const [opening, closing] = levels[level % levels.length];
    body = `${each(100, (i) => `  var v${i} = same 1`, "\n")}
  var inner = ${opening}\n${body}\n  ${closing}
  inner + ${each(100, (i) => `v${i}`, " + ")}`;
  }
  const { beam, diagnostics } = compileSource(
    "nested.br",
    `${PRELUDE}def f () =\n${body}\ndef main () = print_int (f ())\n`,
  );
  t.same(diagnostics, []);
  const job = { module: "nested", paths: [scratch({ "nested.beam": beam })] };
  t.same(await runJobsAsync(releases().at(-1), [job]), [{ verdict: "ok", output: "1200" }]);
});

t.test("more floats can be live than the JIT has float registers", async (t) => {
  const source = `${PRELUDE}def f x =
${each(300, (i) => `  var v${i} = x +. ${i}.5`, "\n")}
  [${each(50, (i) => `v${i * 6} -. v${i * 6 + 5}`, ", ")}] = [${each(50, () => "-5.0", ", ")}]
  && ${each(300, (i) => `v${i}`, " +. ")} = 45300.0
def main () = print_bool (f (same 1.0))
`;
  const job = { module: "floats", paths: [scratch({ "floats.beam": compileSource("floats.br", source).beam })] };
  for (const release of releases())
    t.same(await runJobsAsync(release, [job]), [{ verdict: "ok", output: "true" }], `OTP ${release.name}`);
});

t.test("a large function is verified even where that was not asked for", async (t) => {
  const onPass = ({ assembled }) => {
    const code = assembled?.code ?? [];
    const at = code.findIndex(({ op }) => op === Op.Allocate || op === Op.AllocateHeap);
    if (at >= 0) code.splice(at, 1);
  };
  const damaged = (count, options) => () =>
    compileSource("one.br", PRELUDE + crowded("f", count, { result: "1" }), { verify: false, onPass, ...options });
  t.throws(damaged(300), /the verifier refused/);
  t.throws(damaged(3, { registerLimit: 8 }), /the verifier refused/);
  t.doesNotThrow(damaged(3));
});
