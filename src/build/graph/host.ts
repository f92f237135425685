// A command runs in a process of its own, or in the server for a client. These are the places where that matters.

export interface Host {
  /** Throws if the command is no longer wanted. */
  checkpoint(): void;
  /** Throws if this is not the user's own process, which then does the whole command again. */
  requireOwnProcess(): void;
}

let host: Host | null = null;

/** Null stands for a process of the command's own. */
export function setHost(next: Host | null): void {
  host = next;
}

/** Comes before each module is compiled, and before each change to the disk. */
export function checkpoint(): void {
  host?.checkpoint();
}

/** Comes before starting a program, running the user's JavaScript, or waiting for long. */
export function requireOwnProcess(): void {
  host?.requireOwnProcess();
}
