import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { PLAIN, renderDiagnostic } from "../../diagnostics/render.ts";
import type { Installation } from "../installation.ts";
import { writeStyled } from "./output.ts";

export function printDiagnostics(diagnostics: readonly Diagnostic[], installation: Installation): void {
  if (diagnostics.length === 0) return;
  writeStyled(
    (style) => diagnostics.map((each) => `${renderDiagnostic(each, style ?? PLAIN)}\n`).join(""),
    installation,
  );
}
