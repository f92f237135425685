// What a client and the server say to each other: one line of JSON from the client, and lines of JSON back. Both are
// always of the same build, so the format has no version.
import type { Purpose } from "../running/launching.ts";

/** While a command waits or runs, the server says something this often. */
export const HEARTBEAT_MS = 200;

export interface CommandRequest {
  readonly kind: "command";
  readonly argv: readonly string[];
  readonly env: NodeJS.ProcessEnv;
  readonly umask: number;
  readonly folder: string;
  /** From `folderIdentity` and `processContext`. The server declines unless it finds the same. */
  readonly folderIdentity: string;
  readonly context: string;
  /** Standard input in base64, for a command that reads it. */
  readonly input?: string;
}

export type Request = CommandRequest | { readonly kind: "status" | "stop" };

export interface Printed {
  readonly descriptor: 1 | 2;
  readonly text: string;
  /** The same text for a terminal that has colours. */
  readonly coloured?: string;
}

/** All that was printed comes at the end, so that a client which has to do the work after all prints nothing twice. */
export interface Done {
  readonly kind: "done";
  readonly status: number;
  readonly printed: readonly Printed[];
  /** A program for the client to run, whose status is then the command's. The message is in base64. */
  readonly launch?: { readonly purpose: Purpose; readonly vmFlags: readonly string[]; readonly message: string };
}

export interface ServerStatus {
  readonly kind: "status";
  readonly isWarm: boolean;
  readonly served: number;
  readonly seconds: number;
  readonly megabytes: number;
  readonly maxMegabytes: number;
}

/** The last thing that the server says on a connection. */
export type Reply = Done | ServerStatus | { readonly kind: "declined" | "stopping" };

export type Message =
  Reply | { readonly kind: "heartbeat" } | { readonly kind: "progress"; readonly line: string | null };

export function encode(message: Request | Message): string {
  return `${JSON.stringify(message)}\n`;
}

const NEWLINE = 10;

/** Returns a function to give each piece of the stream to, which calls `take` for each whole line. */
export function lineReader(take: (line: string) => void): (piece: Buffer) => void {
  let partial: Buffer[] = [];
  return (piece) => {
    let start = 0;
    for (let end = piece.indexOf(NEWLINE); end >= 0; end = piece.indexOf(NEWLINE, start)) {
      const last = piece.subarray(start, end);
      const line = partial.length === 0 ? last : Buffer.concat([...partial, last]);
      partial = [];
      start = end + 1;
      take(line.toString());
    }
    if (start < piece.length) partial.push(piece.subarray(start));
  };
}
