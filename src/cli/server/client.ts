// Asks the server. Whatever goes wrong, the caller learns of it soon, and can do the work itself.
import { isRunning } from "../../build/disk/processes.ts";
import type { Status } from "../dispatch.ts";
import type { Installation } from "../installation.ts";
import { drawProgress, wantsColour, writeAll } from "../terminal/streams.ts";
import { connect } from "./connection.ts";
import { type Home, isRecent, removeRecord, type ServerRecord } from "./home.ts";
import { type Done, encode, HEARTBEAT_MS, lineReader, type Message, type Reply, type Request } from "./protocol.ts";
import { processContext, readsInput, requestOf } from "./request.ts";

/** A server that misses so many heartbeats is stuck. */
const MAX_SILENT_BEATS = 10;

/** After "gone" there is no record of the server either, so another can be started. */
export type Failure = "starting" | "gone";

export function askServer(
  home: Home,
  record: ServerRecord,
  argv: readonly string[],
  input: Buffer | undefined,
  then: (answer: Done | Failure | "declined") => void,
): void {
  const request = readsInput(argv) && input === undefined ? null : requestOf(argv, input);
  if (request === null) then("declined");
  else
    exchange(home, record, request, (reply) =>
      then(typeof reply === "string" || reply.kind === "done" ? reply : "declined"),
    );
}

export function exchange(
  home: Home,
  record: ServerRecord,
  request: Request,
  then: (reply: Reply | Failure) => void,
): void {
  const gone = (): Failure => {
    removeRecord(home, record);
    return "gone";
  };
  // Anyone may take the name of a pipe whose server has ended.
  if (process.platform === "win32" && !isRunning(record.pid)) {
    then(gone());
    return;
  }

  let isOver = false;
  const finish = (reply: () => Reply | Failure): void => {
    if (isOver) return;
    isOver = true;
    clearInterval(timer);
    connection.destroy();
    drawProgress(null);
    then(reply());
  };
  // Beats are counted, and not time, since this process may itself have been suspended.
  let silentBeats = 0;
  const timer = setInterval(() => {
    if (++silentBeats < MAX_SILENT_BEATS) return;
    if (connection.isOpen) kill(record);
    finish(gone);
  }, HEARTBEAT_MS);

  const read = lineReader((line) => {
    const message: Message = JSON.parse(line);
    if (message.kind === "progress") drawProgress(message.line);
    else if (message.kind !== "heartbeat") finish(() => message);
  });
  const connection = connect(record.address, encode(request), {
    data(bytes) {
      silentBeats = 0;
      read(bytes);
    },
    close(code) {
      // EAGAIN means that its queue of connections is full.
      const isComing = code === "EAGAIN" || (code !== undefined && isRecent(home) && isRunning(record.pid));
      finish(isComing ? () => "starting" : gone);
    },
  });
}

/** It must not wake up later and write over this command's outputs. Its open socket shows that the id is still its own. */
function kill({ pid, context }: ServerRecord): void {
  try {
    if (context === processContext()) process.kill(pid, "SIGKILL");
  } catch {
    // It has just ended.
  }
}

/** Does in this process what is left of a command that the server has run. */
export function replay({ status, printed, launch }: Done, installation: Installation): Status {
  let isColoured: boolean | undefined;
  for (const { descriptor, text, coloured } of printed) {
    if (coloured !== undefined) isColoured ??= wantsColour(installation);
    writeAll(descriptor, isColoured ? (coloured ?? text) : text);
  }
  if (launch === undefined) return status;
  return installation.load("vm").launchNow({ ...launch, message: Buffer.from(launch.message, "base64") }, installation);
}
