import { DISK } from "../../build/disk/files.ts";
import { prebuiltLibrary } from "../../build/disk/prebuilt.ts";
import { searchPathOf } from "../../build/disk/search-path.ts";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { ModuleFinder } from "../../build/graph/finder.ts";
import { checkpoint } from "../../build/graph/host.ts";
import { parseFile, readExisting, type SourceModule } from "../../build/graph/modules.ts";
import { Workspace } from "../../build/graph/workspace.ts";
import { printable } from "../../diagnostics/cells.ts";
import { type Diagnostic, hasErrors } from "../../diagnostics/diagnostic.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import type { CompileOptions, CompileOutput } from "../../pipeline/compile.ts";
import { WholeProgram } from "../../pipeline/whole-program/whole-program.ts";
import type { Installation } from "../installation.ts";
import { type Options, opensProgram } from "../options/options.ts";
import { tuningOnRead } from "../startup/engine.ts";
import { describeFault } from "../terminal/internal-error.ts";
import { writeError } from "../terminal/output.ts";
import { PassWatcher } from "../terminal/passes.ts";
import { printDiagnostics } from "../terminal/print-diagnostics.ts";
import { secondThread } from "./build-threads.ts";

export interface Compiled {
  readonly module: SourceModule;
  readonly output: CompileOutput;
  /** It is on the command line, and not merely needed by a module that is. */
  readonly isNamed: boolean;
}

export class Compilation {
  readonly options: Options;
  readonly workspace: Workspace;
  readonly installation: Installation;
  hasFailed = false;
  private readonly passes: PassWatcher | null;

  constructor(options: Options, installation: Installation) {
    this.options = options;
    this.installation = installation;
    this.passes = options.verbose || options.debug ? new PassWatcher(options) : null;
    const searchPath = searchPathOf(options.includes);
    const finder = new ModuleFinder(tuningOnRead(DISK), searchPath, ({ path }) =>
      this.passes?.listenerFor(path)({ pass: "parse", tree: null }),
    );
    this.workspace = new Workspace(finder, prebuiltLibrary(installation.root));
  }

  /** One file on its own. Undefined after an error. */
  parse(path: string): SyntaxTree | undefined {
    return this.attempt(path, () => {
      this.passes?.announce(path);
      const { tree, diagnostics } = parseFile(path, readExisting(tuningOnRead(DISK), path));
      this.passes?.listenerFor(path)({ pass: "parse", tree });
      this.passes?.report(path);
      this.report(diagnostics);
      return tree === null || hasErrors(diagnostics) ? undefined : tree;
    });
  }

  /** The files of the command line and all that they need. Gives the modules that are sound. */
  compile(output: CompileOptions["output"], { keepsDefinitions = false } = {}): Compiled[] {
    const named = new Set(this.options.files.map((path) => this.attempt(path, () => this.workspace.add(path))));
    const { optimise, verify, registerLimit, target } = this.options;
    const wholeProgram = this.options.isWholeProgram ? new WholeProgram() : undefined;
    const sound: Compiled[] = [];
    for (const module of this.workspace.pending()) {
      this.attempt(module.path, () => {
        if (module.kind !== "source") return this.workspace.load(module);
        this.passes?.announce(module.path);
        const result = this.workspace.compile(module, {
          output,
          keepsDefinitions,
          optimise,
          verify,
          registerLimit,
          target,
          wholeProgram,
          secondThread: secondThread(this.installation, this.options.jobs),
          onPass: this.passes?.listenerFor(module.path),
        });
        this.passes?.report(module.path);
        this.report(result.diagnostics);
        if (result.isSound) sound.push({ module, output: result, isNamed: named.has(module) });
        else this.hasFailed = true;
      });
    }
    return wholeProgram === undefined ? sound : this.shake(wholeProgram, sound);
  }

  private shake(wholeProgram: WholeProgram, modules: Compiled[]): Compiled[] {
    // What a module that was compiled earlier calls is not known.
    const hasCompiled = this.workspace.modules.some(({ kind }) => kind === "compiled");
    if (this.hasFailed || hasCompiled || opensProgram(this.options.vmFlags)) return modules;
    const roots = modules.filter(({ isNamed }) => isNamed).map(({ output }) => output.erlangName);
    const shaken = this.attempt(this.options.files[0], () => wholeProgram.shake(roots));
    return modules.map((each) => ({ ...each, output: { ...each.output, ...shaken?.get(each.output.erlangName) } }));
  }

  /** A failure in one file does not stop the others. */
  attempt<Result>(source: string, action: () => Result): Result | undefined {
    try {
      checkpoint();
      return action();
    } catch (error) {
      if (error instanceof FileProblem) this.fail(error.message);
      else writeError(describeFault(error, source, process.env.BRAN_DEBUG === "1"));
      this.hasFailed = true;
      return undefined;
    }
  }

  fail(message: string): void {
    writeError(`bran: ${printable(message)}\n`);
    this.hasFailed = true;
  }

  report(diagnostics: readonly Diagnostic[]): void {
    if (diagnostics.length === 0) return;
    if (hasErrors(diagnostics)) this.hasFailed = true;
    printDiagnostics(diagnostics, this.installation);
  }
}
