import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { releasesForLongChecks } from "../support/otp.mjs";
import { compileErlang, VARIED_SOURCE } from "./fixtures.mjs";
import { compareWithOtp } from "./oracle.mjs";

t.setTimeout(600_000);

const OTP_29_SOURCE = `-module(newest).
-export([make/0, move/1, field/1, small/1]).
-record #point{x = 1, y = 2}.
make() -> #point{x = 7}.
move(#point{x = X} = P) -> P#point{y = X}.
field(P) -> P#point.y.
small(N) when is_integer(N, 0, 9) -> N.
`;

function installedModules(root) {
  const folders = readdirSync(join(root, "lib")).map((application) => join(root, "lib", application, "ebin"));
  return folders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .filter((path) => path.endsWith(".beam"));
}

for (const release of releasesForLongChecks()) {
  t.test(`every module of OTP ${release.name} reads as it does with beam_disasm`, (t) => {
    t.setTimeout(600_000);
    const folder = t.testdir();
    const paths = installedModules(release.root);
    t.ok(paths.length > 200, `${paths.length} modules are installed`);
    paths.push(compileErlang(release, folder, "varied", VARIED_SOURCE));
    if (Number(release.name) >= 29) {
      paths.push(compileErlang(release, folder, "newest", OTP_29_SOURCE, ["+beam_debug_info", "+line_coverage"]));
    }
    const { differences, opcodes } = compareWithOtp(release, paths, folder);
    t.same(differences.slice(0, 10), [], "functions, opcodes, operands and literals agree");
    t.ok(opcodes.size > 100, `${opcodes.size} different opcodes were compared`);
    t.end();
  });
}
