// A project as the input of a lint: its sources and tests, each seeing what it would in a build.
import { join, resolve } from "node:path";
import { DISK } from "../../build/disk/files.ts";
import { Snapshot } from "../../build/project/cache/snapshot.ts";
import { applicationsOf } from "../../build/project/check.ts";
import type { Project } from "../../build/project/settings/manifest.ts";
import type { Library } from "../../pipeline/library.ts";
import type { LintInput } from "./analysis.ts";

/** With `named` files, only those are targets. Undefined if one of them is not the project's. Throws `FileProblem`. */
export function projectInput(project: Project, named: readonly string[], library: Library): LintInput | undefined {
  const scopes = new Map<string, Map<string, string>>();
  const offered = new Map<string, Map<string, string>>();
  const searchPath: string[] = [];
  const add = (folder: string, needs: readonly string[]): Map<string, string> => {
    const scope = new Map(needs.flatMap((name) => [...(offered.get(name) ?? [])]));
    for (const { name, path } of new Snapshot([folder], []).units.values()) scopes.set(path, scope.set(name, path));
    return scope;
  };
  for (const application of applicationsOf(project)) {
    if (application.kind === "otp") {
      searchPath.push(application.ebin);
      continue;
    }
    const { root, dependencies } = application.project;
    offered.set(
      application.name,
      add(
        join(root, "src"),
        dependencies.map(({ name }) => name),
      ),
    );
  }
  const own = [offered.get(project.name), add(join(project.root, "test"), [project.name])];
  const entries = [...scopes].flatMap(([path, scope]) => (own.includes(scope) ? path : []));
  const byPlace = new Map(entries.map((path) => [resolve(path), path]));
  const targets = named.map((path) => byPlace.get(resolve(path)) ?? byPlace.get(resolve(path.slice(0, -1))));
  if (!targets.every((path) => path !== undefined)) return undefined;
  return { files: DISK, library, searchPath, entries, targets: named.length === 0 ? entries : targets, scopes };
}
