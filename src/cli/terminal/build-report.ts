// What a command that builds a project says, all of it on standard error.
import type { BuildOptions, FolderBuild } from "../../build/project/folder.ts";
import type { Progress } from "../../build/project/plan.ts";
import { findProject, type Project } from "../../build/project/settings/manifest.ts";
import { CompilerFault } from "../../build/project/toolchain.ts";
import { printable } from "../../diagnostics/cells.ts";
import type { Installation } from "../installation.ts";
import { FAILURE, withUsage } from "../options/command.ts";
import { UsageError } from "../options/options.ts";
import { describeFault } from "./internal-error.ts";
import { showProgress, writeError } from "./output.ts";
import { printDiagnostics } from "./print-diagnostics.ts";

/** A shorter build shows no progress. */
const QUIET_MS = 300;
const REDRAW_MS = 80;

export function currentProject(): Project {
  const project = findProject();
  if (project !== undefined) return project;
  throw new UsageError("there is no bran.json in this folder or above it. `bran new NAME` starts a project");
}

/** The command's exit status, or that of the problem that it throws, which is reported. */
export async function reportingProblems(command: () => Promise<number>): Promise<number> {
  try {
    return await command();
  } catch (error) {
    if (error instanceof CompilerFault)
      writeError(describeFault(error.cause, error.path, process.env.BRAN_DEBUG === "1"));
    else {
      return withUsage(() => {
        throw error;
      });
    }
    return FAILURE;
  }
}

export class BuildReport {
  /** For the build's options. */
  readonly listeners: Pick<BuildOptions, "onCompile" | "onNote"> = {
    onCompile: (progress) => this.compiling(progress),
    onNote: (note) => this.say(note),
  };
  private readonly installation: Installation;
  private readonly verbose: boolean;
  private nextDraw = Date.now() + QUIET_MS;
  private isDrawn = false;

  constructor(installation: Installation, verbose: boolean) {
    this.installation = installation;
    this.verbose = verbose;
  }

  /** Waits for the build, and prints its diagnostics. */
  async show<Build extends FolderBuild>(building: Promise<Build>): Promise<Build> {
    const build = await building.finally(() => this.erase());
    if (this.verbose) for (const path of build.removed) this.say(`removed ${path}`);
    printDiagnostics(build.diagnostics, this.installation);
    return build;
  }

  private compiling({ path, reason, done, total }: Progress): void {
    if (this.verbose) this.say(`compiling ${path}: ${reason}`);
    if (this.verbose || Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + REDRAW_MS;
    showProgress(`[${done + 1}/${total}] ${printable(path)}`);
    this.isDrawn = true;
  }

  private say(line: string): void {
    this.erase();
    writeError(`${printable(line)}\n`);
  }

  private erase(): void {
    if (this.isDrawn) showProgress(null);
    this.isDrawn = false;
  }
}
