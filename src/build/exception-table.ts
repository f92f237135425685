// Describes every exception of a program, so that the launcher can show one as `inspect` would in its own module.
import type { SourceFile } from "../diagnostics/source.ts";
import { exnType } from "../infer/builtins.ts";
import { Declared } from "../infer/declared.ts";
import { arrowType, type Constructor, type ModuleInterface, type TypeDeclaration } from "../infer/types.ts";
import type { Constant } from "../kernel/constant.ts";
import { LibraryCode } from "../kernel/library-code.ts";
import { Context } from "../kernel/lower/context.ts";
import { describeParameter } from "../kernel/lower/type-description.ts";

export function describeExceptions(file: SourceFile, modules: Iterable<ModuleInterface>): [Constant, Constant] {
  // A description knows the exceptions of one module, so here is a module that declares them all.
  const all: ModuleInterface = new Declared("", "");
  all.declarations = (): (TypeDeclaration | Constructor)[] => [...modules].flatMap((one) => one.declarations());
  const roles = { onLoad: null, natives: new Map() };
  const empty = { definitions: [], exported: new Set<never>(), attributes: [], roles, localCount: 0 };
  const library = new LibraryCode(file.baseName, () => undefined);
  const context = new Context({ ...empty, file, interface: all, inferred: all }, library);
  return describeParameter(context, arrowType(exnType, exnType));
}
