import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../../scripts/root.mjs";
import { copiesOf } from "../../../src/cli/server/copies.ts";
import { compileSource } from "../../support/compile.mjs";

// After an error the back end would not run, and so would stay cold.
t.test("the warm-up's module compiles, with code for every copy", async (t) => {
  const sample = readFileSync(join(root, "scripts", "warm_up.br"), "utf8");
  const [one, three] = [1, 3].map((count) => compileSource("sample.br", copiesOf(sample, count)));
  t.same(three.diagnostics, []);
  t.ok(three.beam.length > 2 * one.beam.length);
});
