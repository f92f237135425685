// A module's last passes give the same result on a second thread as on the first, whatever becomes of that thread.
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { compileFiles } from "../support/compile.mjs";
import { filesOf, findPrograms } from "../support/golden.mjs";
import { loopback } from "../support/loopback.mjs";

const resultOf = (files, options) =>
  compileFiles(files, { verify: false, ...options }).modules.map(({ beam, diagnostics }) => ({
    beam: beam && Buffer.from(beam).toString("base64"),
    diagnostics: diagnostics.map(({ code, start, title }) => [code, start, title]),
  }));

t.test("the golden programs", async (t) => {
  let channels = 0;
  const secondThread = () => {
    channels++;
    return loopback();
  };
  const programs = findPrograms(join(root, "test", "golden"));
  const differing = programs.filter((program, index) => {
    const options = [{}, { target: 27 }, { optimise: false }, { registerLimit: 16 }][index % 4];
    const files = filesOf(program);
    return JSON.stringify(resultOf(files, { ...options, secondThread })) !== JSON.stringify(resultOf(files, options));
  });
  t.same(differing, []);
  t.ok(channels >= programs.length, "each went through a channel");
});

function deadThread() {
  const channel = { closed: 0, send() {}, answer: () => null, close: () => channel.closed++ };
  return channel;
}

const many = (count, item) => Array.from({ length: count }, (_, index) => item(index));
const names = many(1100, (i) => `a${i}`);
const SOURCES = {
  "a sound module": many(500, (i) => `def f${i} x = [x + ${i}, List.length [x]]\n`).join(""),
  "a type error after much code": `${many(500, (i) => `def f${i} x = x + ${i}\n`).join("")}def g = 1 + "a"\n`,
  "too many registers, which only the last passes find": `def pick row =
  match row with
  | (0, ${names}) | (1, ${names.toReversed()}) -> [${names}]
  | _ -> []
  end\n`,
  "too many parameters": `def f x = x + 1\ndef g ${many(300, (i) => `a${i}`).join(" ")} = a0\n`,
};

for (const [title, source] of Object.entries(SOURCES)) {
  t.test(`with a thread that has died: ${title}`, async (t) => {
    const channel = deadThread();
    t.same(resultOf({ "m.br": source }, { secondThread: () => channel }), resultOf({ "m.br": source }));
    t.equal(channel.closed, 1);
  });
}
