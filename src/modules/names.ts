// A module's names come from its file's: `fib.br` is `Fib` in Bran and `fib` in Erlang.
import type { SourceFile } from "../diagnostics/source.ts";

/** Leaves room in an atom's 255 bytes for a constructor's name after it. */
export const MAX_NAME_LENGTH = 200;

export function stemOf(file: SourceFile): string {
  return file.baseName.replace(/\.bri?$/, "");
}

export function branName(stem: string): string {
  return stem.charAt(0).toUpperCase() + stem.slice(1);
}

export function stemFor(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

export function isInterfaceFile(path: string): boolean {
  return path.endsWith(".bri");
}

export function namesModule(stem: string): boolean {
  return stem.length <= MAX_NAME_LENGTH && /^[a-z][A-Za-z0-9_]*$/.test(stem);
}

/** The nearest stem that can name a module. */
export function mendedStem(stem: string): string {
  if (namesModule(stem)) return stem;
  const mended = stem
    .replace(/\.auto$/, "")
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/([a-z0-9])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .replace(/[^a-z0-9_]+/g, "_")
    .replace(/^[^a-z]+|_+$/g, "")
    .slice(0, 60);
  return mended || "main";
}

/** The Erlang name of a top-level value. Every module has the VM's own `module_info`, so a user's steps aside. */
export function exportedName(name: string): string {
  return name === "module_info" ? "module_info$" : name;
}
