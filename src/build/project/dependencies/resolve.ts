// Follows a project's dependencies, and theirs. The VM holds one application of each name, so a build does too.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { DISK } from "../../disk/files.ts";
import { FileProblem } from "../../graph/file-tree.ts";
import { type Dependency, loadProject, MANIFEST, manifestWarnings, type Project } from "../settings/manifest.ts";
import type { Checkouts } from "./git.ts";

export type Application =
  | { readonly kind: "bran"; readonly name: string; readonly project: Project }
  | { readonly kind: "otp"; readonly name: string; readonly ebin: string };

/** Each after those that it needs, so the project itself is last. Throws `FileProblem`. */
export function resolveApplications(project: Project, checkouts: Checkouts): Application[] {
  const ordered: Application[] = [];
  const origins = new Map<string, { readonly origin: string; readonly user: string }>();
  const trail = [{ project, taken: 0 }];
  for (let visit = trail.at(-1); visit !== undefined; visit = trail.at(-1)) {
    const user = visit.project;
    const dependency = user.dependencies[visit.taken++];
    if (dependency === undefined) {
      ordered.push({ kind: "bran", name: user.name, project: user });
      trail.pop();
      continue;
    }
    const { name } = dependency;
    const names = trail.map((each) => each.project.name);
    if (names.includes(name)) {
      throw new FileProblem(
        `projects cannot depend on each other: ${[...names.slice(names.indexOf(name)), name].join(" -> ")}`,
      );
    }
    const origin =
      dependency.kind === "git" ? `${dependency.url} at ${dependency.ref}` : DISK.identify(dependency.path);
    const first = origins.get(name);
    if (first?.origin === origin) continue;
    if (first !== undefined) {
      throw new FileProblem(
        `${first.user} takes ${name} from ${first.origin}, and ${user.name} from ${origin}: make them agree`,
      );
    }
    origins.set(name, { origin, user: user.name });
    if (dependency.kind === "otp") ordered.push({ kind: "otp", name, ebin: ebinOf(name, dependency.path, user) });
    else trail.push({ project: projectOf(dependency, user, checkouts), taken: 0 });
  }
  checkouts.saveLock();
  return ordered;
}

export function warningsOfManifests(applications: readonly Application[]): Diagnostic[] {
  return applications.flatMap((each) => (each.kind === "bran" ? manifestWarnings(each.project) : []));
}

function problem(user: Project, name: string, text: string): FileProblem {
  return new FileProblem(`${join(user.root, MANIFEST)}: the dependency ${name} ${text}`);
}

function ebinOf(name: string, path: string, user: Project): string {
  const ebin = join(path, "ebin");
  if (!existsSync(join(ebin, `${name}.app`)))
    throw problem(user, name, `has no ${join(path, "ebin", `${name}.app`)}: compile it first`);
  return ebin;
}

function projectOf(dependency: Dependency, user: Project, checkouts: Checkouts): Project {
  const { name } = dependency;
  const folder = dependency.kind === "git" ? checkouts.checkOut(dependency, user) : dependency.path;
  if (!existsSync(join(folder, MANIFEST))) {
    throw problem(
      user,
      name,
      `has no ${join(folder, MANIFEST)}. A compiled OTP application is given as { "otp": FOLDER }`,
    );
  }
  const project = loadProject(folder);
  if (project.name !== name) throw problem(user, name, `calls itself ${project.name}: list it by that name`);
  return project;
}
