// Puts programs side by side in one set of modules, which saves most of the cost of each, and checks those.
import { root } from "../../../scripts/root.mjs";
import { prebuiltLibrary } from "../../../src/build/disk/prebuilt.ts";
import { renderDiagnostic } from "../../../src/diagnostics/render.ts";
import { SourceFile } from "../../../src/diagnostics/source.ts";
import { erlangNameOf } from "../../../src/front/module-name.ts";
import { parse } from "../../../src/front/parse.ts";
import { checkModule } from "../../../src/infer/check.ts";
import { MODULES, PROBE } from "../generator/modules.mjs";

export const library = prebuiltLibrary(root);

/** By path. Of the modules, those in `withInterface` have a `.bri`. */
export function filesOf(programs, withInterface = []) {
  const text = (module, part) =>
    module[part] + programs.map(({ modules }, i) => modules[module.stem][part].replaceAll("§", `_${i}`)).join("");
  const files = { "probe.bri": PROBE };
  for (const module of MODULES) {
    files[`${module.stem}.br`] = text(module, "source");
    if (withInterface.includes(module.stem)) files[`${module.stem}.bri`] = text(module, "signature");
  }
  return files;
}

export function refuseErrors(diagnostics) {
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error !== undefined) throw new Error(renderDiagnostic(error));
}

export function parseFile(path, text) {
  const { tree, diagnostics } = parse(
    new SourceFile(path, text),
    path.endsWith(".bri") ? "interface" : "implementation",
  );
  refuseErrors(diagnostics);
  return tree;
}

/** The typed modules, in order and without interfaces. */
export function checkFiles(files) {
  const interfaces = new Map();
  const findLibraryModule = (name) => library.interface(name);
  const check = (name, path) => {
    const tree = parseFile(path, files[path]);
    const erlangName = erlangNameOf(tree);
    const { module, diagnostics } = checkModule({
      tree,
      name,
      erlangName,
      moduleId: erlangName,
      findModule: (other) => interfaces.get(other) ?? findLibraryModule(other),
      findLibraryModule,
      prelude: findLibraryModule("Pervasives"),
    });
    refuseErrors(diagnostics);
    interfaces.set(name, module.interface);
    return module;
  };
  check("Probe", "probe.bri");
  return MODULES.map(({ name, stem }) => check(name, `${stem}.br`));
}
