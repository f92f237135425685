// The library's functions that hand a value to another process, and which of their arguments go there.
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import type { Global } from "../types/types.ts";

/** What an argument is to the function that takes it. */
export type Role =
  /** Where the message goes. */
  | "address"
  | "message"
  /** An actor's first state. */
  | "state"
  /** A function that runs in the caller, and gives the message. */
  | "request"
  /** A function that runs in another process. */
  | "code"
  /** The same, which is given that process's own address. */
  | "init"
  /** The same, whose result is sent back. */
  | "remote";

export interface HandOver {
  /** For the unlabelled parameters, in order. */
  readonly plain: readonly (Role | null)[];
  readonly labelled?: Readonly<Record<string, Role>>;
}

/** As `Actor.start`, or empty if it is not the library's. */
export function libraryName({ erlangModule, module, name }: Global): string {
  return erlangModule.startsWith(LIBRARY_PREFIX) ? `${module}.${name}` : "";
}

/** It is asked at every use of a top-level name, so it looks at the module first, and builds no string. */
export function handOverOf(global: Global): HandOver | null {
  const found = byName(global.module, global.name);
  return found !== null && global.erlangModule.startsWith(LIBRARY_PREFIX) ? found : null;
}

// biome-ignore format: a table
function byName(module: string, name: string): HandOver | null {
  switch (module) {
    case "Pervasives": case "Process": case "Mailbox": case "Actor":
      switch (name) {
        case "spawn": case "spawn_link": case "spawn_monitor": return { plain: ["code"] };
        case "send": case "cast": case "reply": return { plain: ["address", "message"] };
        case "send_after": case "cast_after": return { plain: [null, "address", "message"] };
        case "call": case "try_call": return { plain: [null, "request"] };
        case "start": return { plain: ["state", "code"], labelled: { on_stop: "code" } };
        case "start_with": return { plain: ["code"], labelled: { on_stop: "code", init: "init" } };
        default: return null;
      }
    case "Supervisor": case "Dynamic_supervisor": case "Application": case "Node":
      switch (name) {
        case "actor": case "task": case "process": case "supervisor":
        case "start_actor": case "start_task": case "define": case "spawn": return { plain: [null, "code"] };
        case "call": return { plain: [null, "remote"] };
        default: return null;
      }
    default: return null;
  }
}
