import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { bran } from "../../support/processes.mjs";
import { MANIFEST } from "../../support/projects.mjs";
import { scratch } from "../../support/scratch.mjs";

t.test("a project is checked, and then formatted", async (t) => {
  const cwd = scratch({ ...MANIFEST, "src/deep/a.br": "var x=1", "test/b.br": "var y = 2\n" });
  const read = () => readFileSync(join(cwd, "src/deep/a.br"), "utf8");
  const checked = bran(["fmt", "--check"], { cwd });
  t.same([checked.status, checked.stdout, read()], [1, `${join("src", "deep", "a.br")}\n`, "var x=1"]);
  t.same([bran(["fmt"], { cwd }).status, read()], [0, "var x = 1\n"]);
  t.equal(bran(["fmt", "--check"], { cwd }).status, 0);
});

t.test("files that do not parse or are not UTF-8 are left, and the rest formatted", async (t) => {
  const files = { "a.br": "var x=(", "b.br": "var x=1 # \xe9", "c.br": "var x=1" };
  const cwd = scratch({ ...files, "b.br": Buffer.from(files["b.br"], "latin1") });
  const { status, stderr } = bran(["fmt", ...Object.keys(files)], { cwd });
  t.equal(status, 1);
  t.match(stderr, /a\.br:1.*b\.br is left as it is, since it is not UTF-8/s);
  t.same(
    Object.keys(files).map((name) => readFileSync(join(cwd, name), "latin1")),
    [files["a.br"], files["b.br"], "var x = 1\n"],
  );
});

t.test("standard input", async (t) => {
  const { status, stdout } = bran(["fmt", "--stdin", "a.bri"], { input: "def f:int->int" });
  t.same([status, stdout], [0, "def f : int -> int\n"]);
});
