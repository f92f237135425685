// The compiler's passes, in order. A top-level item goes through all of them before the next is parsed: see streaming/.
import { type CheckInput, type CheckOutput, ModuleChecker } from "../infer/check.ts";
import type { TypedModule } from "../infer/typed-tree.ts";
import type { Linked } from "../kernel/link/link.ts";
import type { KernelPasses } from "./back-end/code-generator.ts";
import type { BeamPasses } from "./back-end/emitter.ts";
import type { PassListener } from "./pass-results.ts";
import { Handover } from "./streaming/handover.ts";

/** Source to typed tree. `take` gets the definitions that are ready early, and the result holds the rest. */
export function parseAndCheck(
  input: CheckInput,
  take: (part: TypedModule) => void,
  onPass?: PassListener,
): CheckOutput {
  const checker = new ModuleChecker(input);
  const handover = new Handover(checker);
  input.tree.forEachItem((item) => {
    onPass?.({ pass: "parse", tree: input.tree });
    checker.check(item);
    const part = handover.after(item);
    onPass?.({ pass: "infer", part });
    if (part !== null) take(part);
  });
  const checked = checker.finish();
  onPass?.({ pass: "infer", part: checked.module });
  return checked;
}

/** Typed tree to kernel IR, one recursive group of definitions at a time. */
export function lowerAndOptimise(part: TypedModule, passes: KernelPasses, onPass?: PassListener): void {
  const { lowering, optimiser, linker, emitter, bodies } = passes;
  lowering.enter(part);
  for (let group = lowering.nextGroup(); group.length > 0; group = lowering.nextGroup()) {
    onPass?.({ pass: "lower", functions: group });
    optimiser?.optimise(group);
    const linked = linker.link(group);
    onPass?.({ pass: "optimise", functions: linked.map(({ fn }) => fn) });
    for (let i = 0; i < linked.length; i++) emitter.add(linked[i]);
    bodies.afterGroup(group, linked);
  }
}

/** Kernel IR to BEAM code, one function at a time. `emitter.add` leads here, on this thread or on another. */
export function assembleAndWrite(linked: Linked, passes: BeamPasses, onPass?: PassListener): void {
  const { assembler, verifier, outputs, header } = passes;
  const assembled = assembler.assemble(linked.fn, linked.body);
  onPass?.({ pass: "assemble", assembled, files: header.files });
  if (verifier.check(assembled, linked)) onPass?.({ pass: "verify" });
  for (let i = 0; i < outputs.length; i++) outputs[i].add(assembled);
  onPass?.({ pass: "write", beam: null });
}
