// Compiles a project as a build does, but keeps the outputs in memory.
import { join } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { pathIn } from "../graph/file-tree.ts";
import { EarlierOutputs } from "./cache/outputs.ts";
import { Snapshot } from "./cache/snapshot.ts";
import { Checkouts } from "./dependencies/git.ts";
import { type Application, resolveApplications, warningsOfManifests } from "./dependencies/resolve.ts";
import { Plan } from "./plan.ts";
import type { Project } from "./settings/manifest.ts";
import type { Toolchain } from "./toolchain.ts";

class UnsavedCheckouts extends Checkouts {
  override saveLock(): void {}
}

/** Leaves `bran.lock` as it is. A git dependency that is missing is fetched. Throws `FileProblem`. */
export function applicationsOf(project: Project): Application[] {
  return resolveApplications(project, new UnsavedCheckouts(project.root, false));
}

/** With its tests. It stops after the first application that has an error. Throws `FileProblem` and `CompilerFault`. */
export async function checkProject(project: Project, toolchain: Toolchain, jobs?: number): Promise<Diagnostic[]> {
  const applications = applicationsOf(project);
  let diagnostics = warningsOfManifests(applications);
  const outputs = new Map<string, Uint8Array>();
  const check = async (source: string, searchPath: readonly string[], output: string): Promise<boolean> => {
    const snapshot = new Snapshot([source], searchPath);
    const sources = new Map(Array.from(snapshot.units.values(), ({ name, path }) => [name, path]));
    const files = new Map([...snapshot.files, ...outputs]);
    const earlier = new EarlierOutputs(snapshot, output, new Map(), "");
    const plan = new Plan({ snapshot, earlier, inputs: { files, sources, searchPath, settings: {} }, toolchain, jobs });
    await plan.run();
    diagnostics = diagnostics.concat(plan.diagnostics);
    for (const { entry, content } of plan.sound.values()) {
      if (content !== null) outputs.set(pathIn(output, entry.output), content);
    }
    return plan.failed.size === 0;
  };

  // No such folder is on the disk.
  const outputOf = (name: string): string => join(project.root, "_build", "check", name);
  const visible = new Map<string, string[]>();
  for (const application of applications) {
    const { name } = application;
    if (application.kind === "otp") {
      visible.set(name, [application.ebin]);
      continue;
    }
    const { root, dependencies } = application.project;
    const searchPath = [...new Set(dependencies.flatMap((each) => visible.get(each.name) ?? []))];
    if (!(await check(join(root, "src"), searchPath, outputOf(name)))) return diagnostics;
    visible.set(name, [outputOf(name), ...searchPath]);
  }
  await check(join(project.root, "test"), visible.get(project.name) ?? [], outputOf(".tests"));
  return diagnostics;
}
