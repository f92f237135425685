import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { bran } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const SOURCE = `type r = { a : int, b : int, c : int, d : int, e : int }
def double n = n * 2
def change r = { r with c = double r.a }
def main () = print_int (change { a = 21, b = 0, c = 0, d = 0, e = 0 }).c
`;

function listing(...options) {
  const cwd = scratch({ "one.br": SOURCE });
  const { status, stderr } = bran(["-c", ...options, "one.br"], { cwd });
  if (status !== 0) throw new Error(stderr);
  return readFileSync(join(cwd, "one.S"), "utf8");
}

t.test("-O0 turns the optimiser off", async (t) => {
  const multiplications = (...options) => listing(...options).match(/'\*'/g).length;
  t.ok(multiplications() > 1, "by default `double` is copied");
  t.equal(multiplications("-O0"), 1);
  t.equal(multiplications("--no-optimise"), 1);
});

t.test("--target allows newer instructions", async (t) => {
  t.notMatch(listing(), /update_record/);
  t.equal(listing("--target", "25"), listing());
  t.match(listing("--target", "27"), /update_record/);
  t.match(listing("--target=29"), /update_record/);
});

t.test("any other target is wrong usage", async (t) => {
  const cwd = scratch({ "one.br": SOURCE });
  t.match(bran(["--target", "26", "one.br"], { cwd }), { status: 2, stderr: /takes 25, 27 or 29, and 26 is none/ });
  t.match(bran(["one.br", "--target"], { cwd }), { status: 2, stderr: /--target needs a value/ });
  t.notOk(existsSync(join(cwd, "one.beam")));
});

t.test("--register-limit makes a small program spill", async (t) => {
  const tuples = (...options) => listing("-O0", ...options).match(/put_tuple2/g).length;
  t.ok(tuples("--register-limit", "4") > tuples());
  t.match(bran(["--register-limit", "none", "one.br"]), { status: 2, stderr: /needs a number from 1 to 999/ });
});
