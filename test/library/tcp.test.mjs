// Reads on `Tcp`'s own sockets and on Erlang's, with each of OTP's backends as the VM's default.
import { readFileSync } from "node:fs";
import t from "tap";
import { releases } from "../support/otp.mjs";
import { bran } from "../support/processes.mjs";
import { shell } from "../support/programs.mjs";
import { scratch } from "../support/scratch.mjs";

const cwd = scratch({ "tcp_reads.br": readFileSync(new URL("tcp_reads.br", import.meta.url)) });
t.match(bran(["-escript", "tcp_reads.br"], { cwd }), { status: 0, stderr: /^$/ });

for (const release of releases()) {
  for (const backend of ["inet", "socket"]) {
    t.strictSame(
      shell(release, "./tcp_reads", [], { cwd, env: { ERL_FLAGS: `-kernel inet_backend ${backend}` } }),
      { status: 0, signal: null, stdout: "all was read\n", stderr: "" },
      `${backend} on OTP ${release.name}`,
    );
  }
}
