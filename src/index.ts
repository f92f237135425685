// The compiler as a pure function, for a browser, an editor or a build tool.
import prebuilt from "bran:prebuilt";
import { type CompileOutput, compileModule } from "./compile.ts";
import { hasErrors } from "./diagnostics/diagnostic.ts";
import { sourceFromText } from "./front/decode.ts";
import { parse } from "./front/parse.ts";
import { Library } from "./library.ts";

export type { Diagnostic } from "./diagnostics/diagnostic.ts";
export { renderDiagnostic } from "./diagnostics/render.ts";
export { VERSION } from "./version.ts";

const library = new Library((erlangName) =>
  Object.hasOwn(prebuilt, erlangName) ? Uint8Array.from(atob(prebuilt[erlangName]), (c) => c.charCodeAt(0)) : undefined,
);

/** `path` names the module, and is used in diagnostics. `beam` is null after an error. */
export function compile(path: string, text: string): Pick<CompileOutput, "beam" | "diagnostics"> {
  const file = sourceFromText(path, text);
  const { tree, diagnostics } = parse(file, "implementation");
  if (hasErrors(diagnostics)) return { beam: null, diagnostics };
  const compiled = compileModule({ file, tree, library, output: "beam" });
  return { beam: compiled.beam, diagnostics: diagnostics.concat(compiled.diagnostics) };
}
