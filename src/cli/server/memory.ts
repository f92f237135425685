// V8 by itself lets the heap grow to several times what is alive, so the server collects it between commands.
import { getHeapSpaceStatistics } from "node:v8";

const MAX_GARBAGE_BYTES = 16 << 20;
/** A forced collection throws some optimised code away, which slows the next large compile. So it is kept rare. */
const LEAST_COMMANDS = 100;

let liveBytes = 0;
let commands = 0;

/** Call it after each command. */
export function collectGarbage(): void {
  if (++commands < LEAST_COMMANDS || globalThis.gc === undefined || oldBytes() - liveBytes < MAX_GARBAGE_BYTES) return;
  globalThis.gc();
  liveBytes = oldBytes();
  commands = 0;
}

function oldBytes(): number {
  const spaces = getHeapSpaceStatistics().filter(({ space_name }) => !space_name.startsWith("new"));
  return spaces.reduce((sum, space) => sum + space.space_used_size, 0);
}
