// Where modules are looked for outside a project, after the folder of the file that names them.
import { delimiter } from "node:path";

/** The folders given with `-I`, and then those of `BRAN_LIBS`. */
export function searchPathOf(includes: readonly string[]): string[] {
  return includes.concat(process.env.BRAN_LIBS?.split(delimiter).filter(Boolean) ?? []);
}
