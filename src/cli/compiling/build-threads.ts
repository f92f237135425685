// How many threads a build gets, and when.
import type { WorkerOptions } from "node:worker_threads";
import { ThreadPool } from "../../build/project/parallel/pool.ts";
import type { Threads } from "../../build/project/toolchain.ts";
import type { CompileOptions } from "../../pipeline/compile.ts";
import type { Installation } from "../installation.ts";

/** Each thread has a compiler of its own, of some 80 MB, and the main thread's share of a build limits the gain. */
const MOST_DEFAULT_JOBS = 4;
const MOST_JOBS = 16;

/** A new thread compiles several times more slowly until V8 has optimised its compiler. */
const LEAST_SHARE_BYTES = { cold: 400_000, machineCode: 100_000, resident: 25_000 };

/** Below this, the messages cost as much as the second thread saves. */
const LEAST_PIPELINED_LENGTH = 10_000;

const THREAD_OPTIONS: WorkerOptions = {
  env: {},
  // Less stack than the main thread has, so that a thread accepts no nesting that `--jobs 1` would refuse.
  resourceLimits: { maxOldGenerationSizeMb: 512, stackSizeMb: 0.9 },
};

let pool: ThreadPool | undefined;

export function installedThreads(installation: Installation): Threads {
  const { isResident, needsWarmUp } = installation;
  return {
    leastShare: LEAST_SHARE_BYTES[isResident ? "resident" : needsWarmUp ? "cold" : "machineCode"],
    hire: (useful, jobs = defaultJobs(installation)) =>
      poolOf(installation).hire(Math.min(useful, jobs - 1, MOST_JOBS - 1)),
  };
}

/** For the last passes of one large module. Only the server has a thread that is warm enough to keep up. */
export function secondThread(installation: Installation, jobs: number | undefined): CompileOptions["secondThread"] {
  if (!installation.isResident || jobs === 1) return undefined;
  return (sourceLength) => (sourceLength < LEAST_PIPELINED_LENGTH ? null : poolOf(installation).openEmitChannel());
}

export function warmThreads(installation: Installation, sources: readonly string[], rounds: number): Promise<void> {
  return poolOf(installation).warm(sources, rounds);
}

function poolOf(installation: Installation): ThreadPool {
  pool ??= new ThreadPool(() => installation.startThread("builder", THREAD_OPTIONS), defaultJobs(installation) - 1);
  return pool;
}

/** A cold compiler keeps a second core busy with V8's optimising of it. */
function defaultJobs({ isResident, needsWarmUp }: Installation): number {
  const cores = (require("node:os") as typeof import("node:os")).availableParallelism();
  return Math.max(1, Math.min(isResident || !needsWarmUp ? cores : cores >> 1, MOST_DEFAULT_JOBS));
}
