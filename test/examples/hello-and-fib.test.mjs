import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { releases } from "../support/otp.mjs";
import { bran, branScript } from "../support/processes.mjs";
import { shell } from "../support/programs.mjs";
import { scratch } from "../support/scratch.mjs";

const cwd = scratch();
t.equal(bran(["-escript", join(root, "examples", "fib.br"), "-o", cwd]).status, 0);

for (const release of releases()) {
  t.test(`OTP ${release.name}`, async (t) => {
    const hello = shell(release, '"$@" run examples/hello.br', [process.execPath, branScript], { cwd: root });
    t.strictSame(hello, { status: 0, signal: null, stdout: "Hello, world!\n", stderr: "" });
    t.strictSame(shell(release, "./fib 20 && ./fib && ./fib 1 2", [], { cwd }), {
      status: 2,
      signal: null,
      stdout: `${[10946, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89].join("\n")}\n`,
      stderr: "usage: fib [N]\n",
    });
  });
}
