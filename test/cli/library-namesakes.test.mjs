// A user's module keeps its name when the library has one so called, in whatever form it comes and in every tool.
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { beamOf, faultsOf } from "../support/compile.mjs";
import { startServer } from "../support/lsp.mjs";
import { releases } from "../support/otp.mjs";
import { bran } from "../support/processes.mjs";
import { MANIFEST, withErlang } from "../support/projects.mjs";
import { scratch } from "../support/scratch.mjs";
import { serverFor } from "../support/server.mjs";

const { compileProgram } = createRequire(import.meta.url)(root);
const env = withErlang(releases().at(-1));
const OWN = 'type t = Nil | Cons of char\nexception Empty of char\n\n## Of my own.\nvar empty = "own"\n';
const USER = "def main () = print_string Heap.empty\n";
const heapBeam = beamOf({ "heap.br": OWN }, "heap");
const outcome = ({ status, stdout, stderr }) => `${status} ${stdout}${stderr}`;

t.test("each name, in each form and place", async (t) => {
  for (const name of ["Queue", "Heap", "Seq", "Hashtbl", "Ordered_map", "Ordered_set"]) {
    const stem = name.toLowerCase();
    const source = `attribute module = @my_${stem}\n${OWN}`;
    const main = `open ${name}\ndef f x = match x with Nil -> ${name}.empty ^ "" | Cons c -> raise Empty c end`;
    const forms = {
      [`${stem}.br`]: source,
      [`${stem}.bri`]: "type t = Nil | Cons of char\nexception Empty of char\nvar empty : string",
      [`my_${stem}.beam`]: beamOf({ [`${stem}.br`]: source }, `my_${stem}`),
    };
    const faults = Object.entries(forms).flatMap(([file, content]) =>
      ["app", "lib"].flatMap((folder) => {
        const files = { "app/main.br": main, [`${folder}/${file}`]: content };
        return compileProgram(files, { entries: ["app/main.br"], searchPath: ["lib"] }).diagnostics;
      }),
    );
    t.strictSame(faults, [], name);
  }
  const unqualified =
    "type t = Heap | Seq of int | Nil\ntype r = { length : int }\ndef f r = (Seq r.length, Heap, Nil)";
  t.strictSame(faultsOf({ "main.br": `${unqualified}\ndef g q = Queue.to_seq q` }), [], "constructors and fields");
});

t.test("the library goes on using its own", async (t) => {
  const cwd = scratch({
    "seq.br": `${OWN}def total items = Seq.fold_left (+) 0 items`,
    "libs/ordered_map.br": OWN,
    "inc/queue.bri": "type 'a t\ndef from_list : 'a list -> 'a t\ndef len : 'a t -> int",
    "main.br": `def main () =
      var sum = Seq.total (Ordered_set.to_seq (Ordered_set.of_list [1, 2, 2]))
      print_string (inspect (sum, Seq.Cons 'a', Ordered_map.empty, Queue.len (Queue.from_list [7]), Seq.Empty 'b'))`,
  });
  const ran = bran(["run", "-I", "inc", "main.br"], { cwd, env: { ...env, BRAN_LIBS: "libs" } });
  t.equal(outcome(ran), `0 (3, Cons 'a', "own", 1, Empty 'b')`);
});

t.test("the server and a project's cache see such a file come and go", async (t) => {
  const server = serverFor(t);
  server.start();
  const dependent = { format: 1, name: "demo", version: "0.1.0", dependencies: { util: { path: "util" } } };
  const cwd = scratch({
    "bran.json": JSON.stringify(dependent),
    "src/main.br": USER,
    "util/bran.json": MANIFEST["bran.json"].replace("demo", "util"),
    "util/src/util.br": "def least items = Heap.peek (Heap.of_list items)",
    "loose/main.br": USER,
  });
  const compiles = (...args) => {
    const { status, stderr } = server.bran(args, { cwd });
    return status === 0 || /\[([a-z-]+)\]/.exec(stderr)?.[1];
  };
  const during = (path, content, action) => {
    writeFileSync(join(cwd, path), content);
    const result = action();
    rmSync(join(cwd, path));
    return result;
  };
  const build = () => compiles("build");
  const loose = () => compiles("loose/main.br");
  t.strictSame(
    [loose(), during("loose/heap.beam", heapBeam, loose), loose()],
    ["type-mismatch", true, "type-mismatch"],
  );
  t.strictSame([during("src/heap.br", OWN, build), build()], [true, "type-mismatch"]);
  writeFileSync(join(cwd, "util/src/util.br"), "");
  t.strictSame([during("util/src/heap.br", OWN, build), build()], [true, "type-mismatch"]);
});

for (const [file, content] of Object.entries({ "heap.br": OWN, "heap.beam": heapBeam })) {
  t.test(`the tools see ${file}`, async (t) => {
    const cwd = scratch({ [file]: content, "main.br": USER });
    t.equal(outcome(bran(["lint", "main.br"], { cwd })), "0 ");
    t.match(outcome(bran(["doc", "Heap.empty"], { cwd })), file === "heap.br" ? /Of my own/ : /has no source/);
    t.match(bran(["repl"], { cwd, env, input: "Heap.empty\n" }).stdout, /string = "own"/);

    const editor = await startServer(cwd);
    t.teardown(editor.stop);
    t.strictSame(await editor.write("main.br", USER), []);
    const position = { line: 0, character: USER.indexOf("Heap") + 1 };
    const found = await editor.request("textDocument/definition", {
      textDocument: { uri: editor.uriOf("main.br") },
      position,
    });
    t.equal([found].flat()[0]?.uri, file === "heap.br" ? editor.uriOf(file) : undefined);
  });
}
