// `bran server status` and `bran server stop`
import { setTimeout as sleep } from "node:timers/promises";
import { isRunning } from "../../build/disk/processes.ts";
import { printable } from "../../diagnostics/cells.ts";
import type { Status } from "../dispatch.ts";
import type { Installation } from "../installation.ts";
import { FAILURE, SUCCESS, withUsage } from "../options/command.ts";
import { asksForHelp } from "../options/help.ts";
import { UsageError } from "../options/options.ts";
import { writeOut } from "../terminal/output.ts";
import { exchange, type Failure } from "./client.ts";
import { type Home, homeOf, readRecord, type ServerRecord } from "./home.ts";
import type { Reply } from "./protocol.ts";
import { isServerWanted, processContext } from "./request.ts";
import { newAddress } from "./start.ts";

const HELP = `Usage: bran server status
       bran server stop

A command that compiles leaves a server running, which makes the next ones quicker. It ends by
itself after 15 idle minutes. \`status\` exits with 1 if there is none.

BRAN_SERVER=0 turns it off. So does CI, unless BRAN_SERVER=1.
`;

const RETRY_MS = 10;
const MAX_END_TRIES = 300;

export function serverCommand(argv: readonly string[], installation: Installation): Status {
  return withUsage(() => {
    if (asksForHelp(argv)) {
      writeOut(HELP);
      return SUCCESS;
    }
    if (argv.length !== 1 || (argv[0] !== "status" && argv[0] !== "stop"))
      throw new UsageError("give `bran server status` or `bran server stop`");
    const home = homeOf(installation);
    return argv[0] === "status" ? showStatus(home) : stop(home);
  });
}

/** Waits for a server that is starting. Null if there is none. */
async function ask(home: Home | null, kind: "status" | "stop"): Promise<[ServerRecord, Reply | "gone"] | null> {
  for (;;) {
    const record = home && readRecord(home);
    if (home === null || record === null) return null;
    const reply = await new Promise<Reply | Failure>((resolve) => exchange(home, record, { kind }, resolve));
    if (reply !== "starting") return [record, reply];
    await sleep(RETRY_MS);
  }
}

async function showStatus(home: Home | null): Promise<number> {
  const [record, reply] = (await ask(home, "status")) ?? [];
  if (record === undefined || typeof reply !== "object" || reply.kind !== "status") {
    writeOut(`The server is not running. ${outlook(home)}\n`);
    return FAILURE;
  }
  writeOut(
    `The server is running, and ${reply.isWarm ? "is warm" : "is warming up"}.\n` +
      `  pid       ${record.pid}\n` +
      `  socket    ${printable(record.address)}\n` +
      `  uptime    ${Math.round(reply.seconds)} s\n` +
      `  requests  ${reply.served}\n` +
      `  memory    ${Math.round(reply.megabytes)} MB, of at most ${reply.maxMegabytes}\n`,
  );
  return SUCCESS;
}

function outlook(home: Home | null): string {
  if (!isServerWanted()) return "It is turned off; BRAN_SERVER=1 turns it on.";
  if (home === null) return "It has no folder that is yours alone; XDG_RUNTIME_DIR can name a place for one.";
  if (newAddress(home) === null)
    return `${printable(home.folder)} is too long a path for a socket; XDG_RUNTIME_DIR can name a shorter one.`;
  return "The next compile starts it.";
}

async function stop(home: Home | null): Promise<number> {
  const [record, reply] = (await ask(home, "stop")) ?? [];
  // One that did not answer has been killed.
  if (record?.context === processContext()) {
    const tries = reply === "gone" ? MAX_END_TRIES / 10 : MAX_END_TRIES;
    for (let i = 0; i < tries && isRunning(record.pid); i++) await sleep(RETRY_MS);
  }
  writeOut(typeof reply === "object" ? "Stopped the server.\n" : "The server is not running.\n");
  return SUCCESS;
}
