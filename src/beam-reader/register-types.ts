// Reads and prints the Type chunk: what the compiler knew about the value in a typed register.

import type { Cursor } from "./cursor.ts";
import type { RegisterType } from "./module.ts";

/** Undefined for an unknown version, which the VM ignores too. */
export function readRegisterTypes(cursor: Cursor): RegisterType[] | undefined {
  const version = cursor.uint32();
  if (version < 1 || version > 4) return undefined;
  const count = cursor.uint32();
  cursor.claim(count, 2);
  const allKinds = kindsByBit(version);
  return Array.from({ length: count }, (): RegisterType => readType(cursor, version, allKinds));
}

export function printRegisterType({ kinds, min, max, unit }: RegisterType): string {
  if (kinds === undefined) return "any";
  const range = min === undefined && max === undefined ? "" : `(${min ?? ""}..${max ?? ""})`;
  const names = kinds.map((kind: string): string => {
    if (kind === "integer" || kind === "float") return kind + range;
    return kind === "bitstring" && unit > 1 ? `bitstring(unit ${unit})` : kind;
  });
  return names.join("|") || "none";
}

/** Versions 1 to 4 came with OTP 25, 26, 27 and 29. */
function kindsByBit(version: number): string[] {
  const kinds = ["atom", "bitstring"];
  if (version <= 2) kinds.push("match_context");
  kinds.push("cons", "float", "fun", "integer", "map", "nil", "pid", "port", "reference", "tuple");
  if (version === 4) kinds.push("record");
  return kinds;
}

function readType(cursor: Cursor, version: number, allKinds: readonly string[]): RegisterType {
  const bits = cursor.uint16();
  const present = allKinds.filter((_: string, bit: number): boolean => (bits & (1 << bit)) !== 0);
  const kinds = present.length === allKinds.length ? undefined : present;
  if (version === 1) {
    // Both bounds are always written, and an empty range means that there are none.
    const min = cursor.int64();
    const max = cursor.int64();
    return min <= max ? { kinds, min, max, unit: 1 } : { kinds, min: undefined, max: undefined, unit: 1 };
  }
  // The three bits above the kinds say which details follow.
  const details = bits >> allKinds.length;
  return {
    kinds,
    min: details & 1 ? cursor.int64() : undefined,
    max: details & 2 ? cursor.int64() : undefined,
    unit: details & 4 ? cursor.byte() + 1 : 1,
  };
}
