// The files that a compile writes.
import { dirname, join, resolve } from "node:path";
import { createFolder, holds, writeAtomically } from "../../build/disk/files.ts";
import type { Content } from "../../build/graph/file-tree.ts";
import { hasCode } from "../../build/graph/modules.ts";
import { erlangHeader } from "../../describe/erlang-header.ts";
import { interfaceText } from "../../describe/interface-text.ts";
import { printable } from "../../diagnostics/cells.ts";
import { stemOf } from "../../modules/names.ts";
import { UsageError } from "../options/options.ts";
import { writeError } from "../terminal/output.ts";
import type { Compilation, Compiled } from "./compilation.ts";

interface Output {
  readonly from: Compiled;
  readonly path: string;
  readonly content: Content;
}

/** Nothing is written until every output's name is known. */
export function writeOutputs(run: Compilation, modules: readonly Compiled[]): void {
  const { outputFolder, verbose } = run.options;
  const outputs = new Map<string, Output>();
  for (const from of modules) {
    const source = from.module.path;
    for (const [name, content] of run.attempt(source, () => filesOf(run, from)) ?? []) {
      const path = join(outputFolder ?? dirname(source), name);
      const rival = outputs.get(resolve(path))?.from.module.path;
      if (rival !== undefined) {
        throw new UsageError(`${rival} and ${source} would both write ${path}: rename one, or compile them apart`);
      }
      outputs.set(resolve(path), { from, path, content });
    }
  }
  for (const { from, path, content } of outputs.values()) {
    run.attempt(from.module.path, () => {
      // A needed module may be in a folder that cannot be written, with its output already beside it.
      if (!from.isNamed && holds(path, content)) return;
      if (outputFolder !== undefined) createFolder(outputFolder);
      writeAtomically(path, content);
      if (verbose) writeError(`wrote ${printable(path)}\n`);
    });
  }
}

function filesOf({ options, workspace }: Compilation, { module, output, isNamed }: Compiled): Map<string, Content> {
  const files = new Map<string, Content>();
  if (output.beam !== null && options.goal === "beam") files.set(`${output.erlangName}.beam`, output.beam);
  if (output.listing !== null) files.set(`${output.erlangName}.S`, output.listing);
  const { tree } = module;
  if (!isNamed || tree === null) return files;
  const stem = stemOf(tree.file);
  if (options.writesInterface && hasCode(module)) {
    const source = {
      tree,
      inferred: output.inferred,
      findModule: (name: string) => workspace.moduleNamed(name, module),
    };
    files.set(`${stem}.auto.bri`, interfaceText(source));
  }
  if (options.writesHeader) files.set(`${stem}.hrl`, erlangHeader(output.interface, tree.file.baseName));
  return files;
}
