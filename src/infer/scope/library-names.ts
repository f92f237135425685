// Finds what the library has for a name that could not be found.
import { FORMAT_HINT, foreignModuleHint, moduleFor, synonymFor } from "../../diagnostics/library-synonyms.ts";
import type { Path } from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { counterpartHint, smallModuleHint } from "../messages/foreign-names.ts";
import type { ModuleInterface } from "../types/types.ts";
import { adviseOnUnknown } from "./foreign-names.ts";

function libraryModule({ input }: Context, name: string): ModuleInterface | undefined {
  return name === "Pervasives" ? (input.prelude ?? undefined) : (input.findLibraryModule ?? input.findModule)(name);
}

function counterpartOf(context: Context, foreign: string, name: string): string | null {
  const module = moduleFor(foreign);
  if (module === null) return null;
  const same = module === "Pervasives" ? name : `${module}.${name}`;
  return synonymFor(module, name) ?? (libraryModule(context, module)?.value(name) === undefined ? null : same);
}

/** Just after the look-up of the value `path` has failed. */
export function adviseFromLibrary(context: Context, path: Path): void {
  const index = context.diagnostics.length - 1;
  const latest = context.diagnostics.at(-1);
  if (latest === undefined || latest.start < path.start || latest.start >= path.end) return;
  if (path.module === null) {
    adviseOnUnknown(context, path, bareNameHint(context, path, latest.hint?.startsWith("Did you mean") === true));
    return;
  }
  const written = path.module.text;
  let mend: string | null = null;
  if (latest.code === "unknown-module" && written !== context.input.name) {
    mend = counterpartOf(context, written, path.text);
  } else if (latest.code === "unknown-value" && context.input.findModule(written) === libraryModule(context, written)) {
    mend = synonymFor(written, path.text);
  }
  if (mend !== null) context.replaceHint(index, counterpartHint(mend, written));
}

/** A name in scope that is spelt much like it is a likelier mend than the library's. */
function bareNameHint(context: Context, { text, end }: Path, isNearAnother: boolean): string | null {
  if (text === "sprintf") return FORMAT_HINT;
  const member = /^\.([a-z]\w*)/.exec(context.file.text.slice(end, end + 100))?.[1];
  if (member !== undefined) {
    const mend = counterpartOf(context, text, member);
    if (mend !== null) return smallModuleHint(mend);
    return isNearAnother ? null : foreignModuleHint(text);
  }
  const mend = synonymFor("Pervasives", text);
  // A long name that is in the table letter for letter is no slip.
  return mend === null || (isNearAnother && !text.includes("_")) ? null : counterpartHint(mend, null);
}
