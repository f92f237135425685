// Runs one command line, through the server if that can be had, and ends the process with its status.
import { dispatch, type Status } from "./dispatch.ts";
import type { Installation } from "./installation.ts";
import { askServer, replay } from "./server/client.ts";
import { type Home, homeOf, readRecord } from "./server/home.ts";
import { inputFor, wantsServer } from "./server/request.ts";
import { startServer } from "./server/start.ts";

export function main(argv: readonly string[], installation: Installation): void {
  const home = wantsServer(argv) ? homeOf(installation) : null;
  const record = home === null ? null : readRecord(home);
  if (home === null || record === null) {
    workAlone(argv, installation, home);
    return;
  }
  const input = inputFor(argv);
  askServer(home, record, argv, input, (answer) => {
    if (typeof answer === "object") end(argv, replay(answer, installation));
    else workAlone(argv, installation, answer === "gone" ? home : null, input);
  });
}

/** With `home`, a server is started there once that no longer takes time from this command. */
function workAlone(argv: readonly string[], installation: Installation, home: Home | null, input?: Buffer): void {
  const status = dispatch(argv, installation, input);
  const start = (): void => void (home !== null && startServer(home, installation));
  if (typeof status === "number") start();
  else if (argv[0] === "run" || argv[0] === "test") setImmediate(start);
  else status.then(start);
  end(argv, status);
}

function end(argv: readonly string[], status: Status): void {
  // All output has been written by now, and leaving at once saves Node taking its heap apart.
  if (typeof status === "number") process.exit(status);
  status.then((code) => {
    process.exitCode = code;
    // A lint rule may leave a timer running.
    if (argv[0] === "lint") process.exit();
  });
}
