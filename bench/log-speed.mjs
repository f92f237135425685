// Times programs/logs as a command, beside its twins in Erlang and Python, on a file and on a pipe.
import { join } from "node:path";
import { bran, run } from "../test/support/processes.mjs";
import { shell } from "../test/support/programs.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { writeAccessLog } from "./access-log.mjs";
import { must } from "./must.mjs";
import { PROGRAMS, program } from "./run-speed.mjs";

const ROUNDS = 2;

const SOURCES = [
  { source: "a file", script: '"$@" "$LOG"' },
  { source: "standard input", script: 'cat "$LOG" | "$@"' },
];

function hasPython() {
  return run("sh", ["-c", "command -v python3"]).status === 0;
}

/** Each is a name and the words of a command. */
function tools(release, cwd) {
  const { main, twins } = program("logs");
  must(bran(["-escript", "-o", cwd, main]), "bran");
  const theirs = scratch();
  must(run(release.erlc, ["-o", theirs, ...twins]), "erlc");
  const call = "logs:main(init:get_plain_arguments()), halt().";
  return [
    ["Bran", [join(cwd, "logs")]],
    ["Erlang", [release.erl, "-noinput", "-pa", theirs, "-eval", call, "-extra"]],
    ...(hasPython() ? [["Python", ["python3", join(PROGRAMS, "logs", "logs.py")]]] : []),
  ];
}

/** Returns `{ megabytes, release, names, rows }`, with a row `{ source, seconds }` of best times for each source. */
export function measureLogs(release, megabytes) {
  const cwd = scratch();
  const env = { LOG: join(cwd, "access.log") };
  writeAccessLog(env.LOG, megabytes);
  const commands = tools(release, cwd);
  let expected;
  const time = (script, [name, words]) => {
    const start = performance.now();
    const report = must(shell(release, script, words, { env, timeout: 0 }), name);
    const seconds = (performance.now() - start) / 1000;
    expected ??= report;
    if (report !== expected) throw new Error(`the report of ${name} differs\n${report}\nfrom\n${expected}`);
    return seconds;
  };
  const rows = SOURCES.map(({ source, script }) => {
    const rounds = Array.from({ length: ROUNDS }, () => commands.map((command) => time(script, command)));
    return { source, seconds: commands.map((_, index) => Math.min(...rounds.map((round) => round[index]))) };
  });
  return { megabytes, release: release.name, names: commands.map(([name]) => name), rows };
}
