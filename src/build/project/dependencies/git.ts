// Dependencies from git, and `bran.lock`, which pins each to a commit. No shell is involved, and git is given a URL
// only after `--`. Git runs only if the pinned commit has not been fetched yet.
import { existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { createFolder, errorCode, holds, writeAtomically } from "../../disk/files.ts";
import { FileProblem } from "../../graph/file-tree.ts";
import { requireOwnProcess } from "../../graph/host.ts";
import type { Dependency, Project } from "../settings/manifest.ts";
import { isObject, type Json, SettingsFile } from "../settings/settings-file.ts";

const LOCK_FORMAT = 1;
const COMMIT = /^([0-9a-f]{40}|[0-9a-f]{64})$/;
/** A commit hook has these set to the user's own repository. */
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|NAMESPACE|PREFIX)$/;

type GitDependency = Extract<Dependency, { kind: "git" }>;

export class Checkouts {
  private readonly lockPath: string;
  private readonly folder: string;
  private readonly locked: Json;
  private readonly pins = new Map<string, Json>();
  private readonly onNote: ((note: string) => void) | undefined;

  /** With `update`, the pins are taken anew. */
  constructor(root: string, update: boolean, onNote?: (note: string) => void) {
    this.lockPath = join(root, "bran.lock");
    this.folder = join(root, "_build", "git");
    const lock = update ? undefined : SettingsFile.read(this.lockPath, LOCK_FORMAT);
    // A URL that was misread would move its pin.
    lock?.requireDecoded();
    const locked = lock?.json.dependencies;
    this.locked = isObject(locked) ? locked : {};
    this.onNote = onNote;
  }

  /** The folder that holds its files. */
  checkOut(dependency: GitDependency, user: Project): string {
    const { name, url, ref } = dependency;
    let commit = this.pinned(dependency);
    if (commit === undefined || !existsSync(this.folderOf(name, commit))) commit = this.fetch(dependency, user, commit);
    this.pins.set(name, { git: url, ref, commit });
    return this.folderOf(name, commit);
  }

  saveLock(): void {
    if (this.pins.size === 0 && !existsSync(this.lockPath)) return;
    const dependencies = Object.fromEntries([...this.pins].sort(([a], [b]) => (a < b ? -1 : 1)));
    const text = `${JSON.stringify({ format: LOCK_FORMAT, dependencies }, null, 2)}\n`;
    if (!holds(this.lockPath, text)) writeAtomically(this.lockPath, text);
  }

  private pinned({ name, url, ref }: GitDependency): string | undefined {
    const pin = this.locked[name];
    if (!isObject(pin) || pin.git !== url || pin.ref !== ref) return undefined;
    if (typeof pin.commit === "string" && COMMIT.test(pin.commit)) return pin.commit;
    throw new FileProblem(`${this.lockPath}: the commit of ${name} is damaged. \`bran build --update\` pins it anew`);
  }

  private folderOf(name: string, commit: string): string {
    return join(this.folder, `${name}-${commit.slice(0, 16)}`);
  }

  private fetch({ name, url, ref }: GitDependency, user: Project, pin: string | undefined): string {
    requireOwnProcess();
    this.onNote?.(`fetching ${name} from ${url}`);
    createFolder(this.folder);
    const clone = resolve(mkdtempSync(join(this.folder, ".fetch-")));
    try {
      const cloned = git(user.root, ["clone", "--quiet", "--no-checkout", "--origin=origin", "--", url, clone]);
      if (!cloned.ok) throw new FileProblem(`cannot fetch ${name} from ${url}: ${cloned.text}`);
      const commit = (pin === undefined ? [`refs/remotes/origin/${ref}`, ref] : [pin])
        .map((each) => git(clone, ["rev-parse", "--quiet", "--verify", `${each}^{commit}`]).text)
        .find((text) => COMMIT.test(text));
      if (commit === undefined) {
        const missing =
          pin === undefined ? `branch, tag or commit ${ref}` : `commit ${pin}. \`bran build --update\` pins another`;
        throw new FileProblem(`cannot fetch ${name}: ${url} has no ${missing}`);
      }
      const checkedOut = git(clone, ["checkout", "--quiet", "--detach", commit]);
      if (!checkedOut.ok) throw new FileProblem(`cannot check out ${name}: ${checkedOut.text}`);
      rmSync(join(clone, ".git"), { recursive: true });
      try {
        renameSync(clone, this.folderOf(name, commit));
      } catch (error) {
        // An earlier build, or one beside this, may have fetched the same commit.
        if (!existsSync(this.folderOf(name, commit))) throw error;
      }
      return commit;
    } finally {
      rmSync(clone, { recursive: true, force: true });
    }
  }
}

function git(cwd: string, args: readonly string[]): { ok: boolean; text: string } {
  // Loaded late, since most builds start no process.
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !REPOSITORY_VARIABLES.test(key)));
  const { error, status, stdout, stderr } = spawnSync("git", args, { cwd, env, encoding: "utf8" });
  if (errorCode(error) === "ENOENT") throw new FileProblem("a dependency needs git, and there is no git on the PATH");
  if (error !== undefined) return { ok: false, text: error.message };
  return { ok: status === 0, text: (status === 0 ? stdout : stderr).trim().split("\n")[0] };
}
