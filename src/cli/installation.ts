// What the commands need of the way in which Bran was installed: as a package of bundles, or as one file.
import type { Worker } from "node:worker_threads";
import type { Launch } from "./launching.ts";

/** The parts of the command, each loaded only when it is needed. */
export interface Bundles {
  readonly compile: typeof import("./compile.ts");
  readonly launch: typeof import("./launch.ts");
  readonly project: typeof import("./project.ts");
  readonly builder: typeof import("./builder.ts");
  readonly develop: typeof import("./develop.ts");
  readonly fmt: typeof import("./fmt.ts");
  readonly lint: typeof import("./lint.ts");
  readonly colour: typeof import("./colour.ts");
  readonly doc: typeof import("./doc.ts");
  readonly disasm: typeof import("./disasm.ts");
  readonly repl: typeof import("./repl.ts");
  readonly lsp: typeof import("./lsp.ts");
  readonly vm: typeof import("./launching.ts");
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
