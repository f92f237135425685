// A module's names come from its file's: `fib.br` is `Fib` in Bran and `fib` in Erlang.
import type { Message } from "./diagnostics/diagnostic.ts";
import type { SourceFile } from "./diagnostics/source.ts";
import { LIBRARY_PREFIX } from "./kernel/library-code.ts";

/** Leaves room in an atom's 255 bytes for a constructor's name after it. */
const MAX_LENGTH = 200;

export function stemOf(file: SourceFile): string {
  return file.baseName.replace(/\.bri?$/, "");
}

export function branName(stem: string): string {
  return stem.charAt(0).toUpperCase() + stem.slice(1);
}

export function fileNameProblem(file: SourceFile): Message | null {
  const stem = stemOf(file);
  if (stem.startsWith(LIBRARY_PREFIX)) {
    return {
      code: "reserved-file-name",
      title: `names that start with \`${LIBRARY_PREFIX}\` belong to the standard library`,
      hint: "Rename the file.",
    };
  }
  if (stem.length <= MAX_LENGTH && /^[a-z][A-Za-z0-9_]*$/.test(stem)) return null;
  const mended = stem
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/([a-z0-9])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .replace(/[^a-z0-9_]+/g, "_")
    .replace(/^[^a-z]+/, "")
    .slice(0, 60);
  return {
    code: "bad-file-name",
    title: `the file name \`${file.baseName}\` cannot name a module`,
    details: [`A name starts with a lower-case letter, and has up to ${MAX_LENGTH} ASCII letters, digits and \`_\`.`],
    hint: `Rename the file to \`${mended || "main"}${file.baseName.slice(stem.length)}\`.`,
  };
}
