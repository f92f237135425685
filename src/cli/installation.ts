// What the commands need of the way in which Bran was installed: as a package of bundles, or as one file.
import type { Worker } from "node:worker_threads";
import type { Launch } from "./running/launching.ts";

/** The parts of the command, each loaded only when it is needed. */
export interface Bundles {
  readonly compile: typeof import("./commands/compile.ts");
  readonly launch: typeof import("./startup/launch.ts");
  readonly project: typeof import("./commands/project.ts");
  readonly builder: typeof import("./startup/builder.ts");
  readonly develop: typeof import("./commands/develop.ts");
  readonly fmt: typeof import("./commands/fmt.ts");
  readonly lint: typeof import("./commands/lint.ts");
  readonly colour: typeof import("./terminal/colour.ts");
  readonly doc: typeof import("./commands/doc.ts");
  readonly about: typeof import("./startup/about.ts");
  readonly disasm: typeof import("./commands/disasm.ts");
  readonly interactive: typeof import("./startup/interactive.ts");
  readonly vm: typeof import("./running/launching.ts");
  readonly server: typeof import("./server/serve.ts");
  readonly listener: typeof import("./server/listener.ts");
  readonly control: typeof import("./server/control.ts");
}

export interface ThreadBundle {
  threadMain(installation: Installation): void;
}

export type ThreadName = { [Name in keyof Bundles]: Bundles[Name] extends ThreadBundle ? Name : never }[keyof Bundles];

export interface Installation {
  /** The package's folder, which holds the library. Only this process may be able to read it. */
  readonly root: string;
  /** The licences of Bran and of what the build has bundled with it. */
  readonly noticesFile: string;
  /** Differs whenever any part of the command or the library does. */
  readonly build: string;
  /** The program and arguments that start this same command as a server, before `server serve`. */
  readonly serverCommand: readonly string[];
  /** Whether this process is the server, which serves one command after another. */
  readonly isResident: boolean;
  /** False if the compiler is machine code, and so at full speed from its first call. */
  readonly needsWarmUp: boolean;
  /** The same files where other programs can open them too. Throws `FileProblem`. */
  rootOnDisk(): string;
  load<Name extends keyof Bundles>(name: Name): Bundles[Name];
  /** A thread that calls the bundle's `threadMain`. */
  startThread(name: ThreadName, options?: import("node:worker_threads").WorkerOptions): Worker;
  /** Set in the server, which runs no program of the user's, but hands it to the client. */
  readonly handOver?: (launch: Launch) => void;
}
