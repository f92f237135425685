// What a running program sees, and how it ends. `bran run` and executables share all this, so most of it is tried on an
// executable, which starts sooner.
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { releasesForLongChecks } from "../support/otp.mjs";
import { bran, branScript } from "../support/processes.mjs";
import { probeFolder, shell, start } from "../support/programs.mjs";

const cwd = probeFolder();
// Without inlining, every kind of function has its frame in a stack trace.
t.match(bran(["-O0", "-escript", "probe.br"], { cwd }), { status: 0, stderr: /^$/ });
writeFileSync(join(cwd, "naïve"), "");

const EXECUTABLE = [join(cwd, "probe")];
const RUN = [process.execPath, branScript, "run", "-O0", join(cwd, "probe.br")];
const ended = (status, stdout = "", stderr = "") => ({ status, signal: null, stdout, stderr });
const hex = (word) => Buffer.from(word).toString("hex").toUpperCase();

const WORDS = ["two words", "é", "", "-noshell", "+P", "--", "-extra", "-eval", "halt(3).", "-help", "\"'\\$x\n"];
const BAD_POINT = `Bad_point { x = 2, mark = 'é' }
  at check in Faults.total (faults.br:8)
  at a function in Faults.total (faults.br:10)
  at Faults.sum (faults.br:4)
`;

for (const release of releasesForLongChecks()) {
  for (const [way, command] of Object.entries({ "an executable": EXECUTABLE, "bran run": RUN })) {
    const sh = (script, options) => shell(release, script, command, { cwd, ...options });

    t.test(`${way} on OTP ${release.name}`, async (t) => {
      const bytes = process.platform === "linux" ? ["61FFC3A9", "C3"] : [];
      const more = bytes.length > 0 ? `"$(printf 'a\\377é')" "$(printf '\\303')"` : "";
      const lines = [...WORDS.map(hex), ...bytes].map((line) => `${line}\n`).join("");
      t.strictSame(shell(release, `"$@" ${more}`, [...command, "args", ...WORDS]), ended(0, lines), "arguments");

      const text = sh('"$@" text naïve', { input: "日本\r\n", env: { GREETING: "grüß" } });
      t.strictSame(text, ended(0, `naïve λ 日本 grüß ${command.at(-1)}\n`, "ß true\n"), "UTF-8 in the C locale");

      const stack = `${BAD_POINT}  at Faults.total (faults.br:10)\n  at Probe.main (probe.br:48)\n`;
      t.strictSame(sh('"$@" raise'), ended(1, "", `Uncaught exception: ${stack}`));
      t.strictSame(sh('{ "$@" forever; echo $? >&2; } | head -n 1'), ended(0, "y\n", "141\n"), "a closed pipe");
      t.strictSame(sh('"$@" exit 3; cat', { input: "unread" }), ended(0, "byeunread"), "it leaves input alone");

      for (const [mode, signal, expected] of [
        ["wait", "SIGINT", { ...ended(null, "ready\n"), signal: "SIGINT" }],
        ["wait", "SIGTERM", { ...ended(null, "ready\n"), signal: "SIGTERM" }],
        ["handle", "SIGTERM", ended(5, "ready\nSigterm\n")],
        // The streams close only when the VM has gone too.
        ["wait", "SIGKILL", { ...ended(null, "ready\n"), signal: "SIGKILL" }],
      ]) {
        const program = start(release, [...command, mode], { cwd });
        await program.until(/ready\n/);
        program.child.kill(signal);
        t.strictSame(await program.ended, expected, `${signal}, ${mode}`);
      }
    });
  }

  const sh = (script, options) => shell(release, script, EXECUTABLE, { cwd, ...options });

  t.test(`the standard streams on OTP ${release.name}`, async (t) => {
    const input = Buffer.from(Array.from({ length: 300_000 }, (_, index) => (index * 7919) % 257));
    t.ok(sh('"$@" copy', { input, encoding: "buffer" }).stdout.equals(input), "any bytes pass through");
    const answers = 'two? ([233, 955], "rest", Ok (@a, 1))\n("end", @eof)\n';
    t.strictSame(sh('"$@" ask', { input: "éλrest\n{a,\n1}.\nend" }), ended(0, answers), "Erlang's requests");
    const count = (length, line) => Array.from({ length }, (_, index) => line(index + 1)).join("");
    t.strictSame(sh('"$@" order 2>&1'), ended(0, `${count(100, (n) => `${n} e\n`)}shell too\n`), "in order");
    const all = count(40_000, (n) => `${n}\n`);
    t.ok(sh('"$@" lines 40000 | { sleep 1; cat; }').stdout === all, "a slow reader gets everything");
    t.match(
      sh('"$@" text x < .'),
      { status: 1, stderr: /^Uncaught exception: Failure "read_line: standard input is a directory"/ },
      "a folder as input",
    );
    if (existsSync("/dev/full")) {
      const full = "Cannot write to standard output: no space left on device\n";
      t.strictSame(sh('"$@" lines 1 >/dev/full'), ended(1, "", full));
    }
  });

  t.test(`endings on OTP ${release.name}`, async (t) => {
    const uncaught = (...lines) => `Uncaught exception: ${lines.join("\n  at ")}\n`;
    t.strictSame(sh('"$@" exit 255'), ended(255, "bye"));
    t.strictSame(sh('"$@" normal'), ended(0));
    t.strictSame(sh('"$@" quit'), ended(9), "Sys.exit in another process");
    t.strictSame(sh('"$@" exit 256'), ended(1, "bye", uncaught("Exit 256", "Probe.main (probe.br:45)")));
    t.strictSame(sh('"$@" throw'), ended(1, "", uncaught('Throw (Some "é")', "Probe.main (probe.br:49)")));
    t.match(sh('"$@" divide 0').stderr, /^Uncaught exception: Division_by_zero\n.* at Probe.main \(probe.br:50\)\n$/s);
    const absent = ["@undef (there is no function no_such_module:f/1)", "no_such_module:f (1)"];
    t.strictSame(sh('"$@" absent'), ended(1, "", uncaught(...absent, "Probe.main (probe.br:51)")));

    const linked = sh('"$@" link');
    t.match(linked, { status: 1, stdout: /^$/, stderr: /The program was stopped.* linked/ });
    t.equal(linked.stderr.split(BAD_POINT).length, 2, "a linked process's exception is shown once");

    const other = start(release, [...EXECUTABLE, "other"], { cwd });
    await other.until(/faults.br:10\)\n/);
    other.child.stdin.end("\n");
    const { status, stdout, stderr } = await other.ended;
    t.strictSame([status, stdout], [0, ""], "a process that is not linked does not end the program");
    t.match(stderr.replace(/<[\d.]+>/, "PID"), `Uncaught exception in process PID: ${BAD_POINT}`);
    t.match(stderr, /\nlogged\n/);

    t.equal(sh('"$@" abort').status, 1);
    t.strictSame(readdirSync(cwd).sort(), ["faults.br", "naïve", "probe", "probe.br"], "no file is left");
  });
}
