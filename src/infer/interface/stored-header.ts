// The outer layer of a stored interface: enough to tell which module it is, and which others it needs.
import { FORMAT_VERSION } from "./stored-interface.ts";

export class StoredInterfaceError extends Error {
  /** `stale`: it mentions a type that another module does not have, or a module that cannot be found. */
  readonly problem: "newer" | "damaged" | "stale";
  /** Completes "Its interface ...". */
  readonly detail: string;

  constructor(problem: "newer" | "damaged" | "stale", module: string | null, detail: string) {
    super(`the stored interface${module === null ? "" : ` of ${module}`} ${detail}`);
    this.problem = problem;
    this.detail = detail;
  }
}

export interface UsedType {
  readonly module: string;
  readonly moduleId: string;
  readonly name: string;
  readonly hiddenIndex: number;
  readonly digest: string;
}

export interface StoredHeader {
  readonly name: string;
  readonly erlangName: string;
  readonly uses: readonly UsedType[];
  /** Not yet checked. */
  readonly declarations: readonly unknown[];
  readonly values: readonly unknown[];
}

/** The Bran name, from the start of an interface of any version. */
export function storedName(start: string): string | undefined {
  return /^\{"version":\d+,"name":"(\w+)"/.exec(start)?.[1];
}

export function readHeader(text: string): StoredHeader {
  let stored: Partial<Record<string, unknown>> | null;
  try {
    stored = JSON.parse(text);
  } catch {
    stored = null;
  }
  const { version, name, erlangName, uses, declarations, values } = stored ?? {};
  const module = typeof name === "string" ? name : null;
  if (typeof version === "number" && version > FORMAT_VERSION) {
    const detail = `has format ${version}, and this compiler reads only ${FORMAT_VERSION}`;
    throw new StoredInterfaceError("newer", module, detail);
  }
  const isWhole = Array.isArray(uses) && uses.every(isUse) && Array.isArray(declarations) && Array.isArray(values);
  if (version !== FORMAT_VERSION || !module || typeof erlangName !== "string" || !isWhole) {
    throw new StoredInterfaceError("damaged", module, "is damaged");
  }
  return { name: module, erlangName, uses: uses.map(usedType), declarations, values };
}

type StoredUse = [module: string, moduleId: string, name: string, hiddenIndex: number, digest: string];

function isUse(use: unknown): use is StoredUse {
  if (!Array.isArray(use) || use.map((part) => typeof part).join() !== "string,string,string,number,string")
    return false;
  return /^[A-Z]\w*$/.test(use[0]);
}

function usedType([module, moduleId, name, hiddenIndex, digest]: StoredUse): UsedType {
  return { module, moduleId, name, hiddenIndex, digest };
}
