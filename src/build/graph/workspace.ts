// The one service through which every command and tool reaches modules. It finds each module by its name, orders them
// by their imports, and then compiles each source or loads each stored interface. It reads only through the finder's
// `FileTree` and writes nothing, so it works on files in memory too.
//
// An error does not stop it: a module's importers are checked against as much of it as is known, and report nothing
// that merely follows from that error. But no code is made for a module unless all that it needs is free of errors.

import { type Diagnostic, errorAt, hasErrors, type Message } from "../../diagnostics/diagnostic.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import { checkModule } from "../../infer/check.ts";
import { StoredInterfaceError } from "../../infer/interface/stored-header.ts";
import { decodeInterface } from "../../infer/interface/stored-interface-reader.ts";
import { unknownModule } from "../../infer/messages/names.ts";
import { unreadableModule } from "../../infer/scope/declared.ts";
import type { TypedModule } from "../../infer/typed-tree.ts";
import type { ModuleInterface } from "../../infer/types/types.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import { checkerInput, type ModuleToCheck } from "../../pipeline/checker-input.ts";
import { type CompileOptions, type CompileOutput, compileModule, withoutCode } from "../../pipeline/compile.ts";
import type { Library } from "../../pipeline/library.ts";
import type { ModuleFinder } from "./finder.ts";
import { ModuleGraph } from "./graph.ts";
import * as messages from "./messages.ts";
import type { CompiledModule, Import, ModuleNode, SourceModule } from "./modules.ts";

/** A module as its importers see it. */
interface Outcome {
  readonly interface: ModuleInterface;
  readonly isSound: boolean;
  /** For a module with no source to point at: what its first importer must report. */
  unreported: Message | null;
}

export class Workspace {
  readonly finder: ModuleFinder;
  readonly library: Library;
  private graph: ModuleGraph;
  /** How many of `modules` have been handed out by `pending`. */
  private handedOut = 0;
  private readonly outcomes = new Map<ModuleNode, Outcome>();
  /** The sources that import a module from Bran 0.1.0, directly or not. */
  private readonly reachingOldCode = new WeakSet<ModuleNode>();

  constructor(finder: ModuleFinder, library: Library) {
    this.finder = finder;
    this.library = library;
    this.graph = new ModuleGraph(finder);
  }

  /** All that were added and all that they need, each after those that it imports. */
  get modules(): readonly ModuleNode[] {
    return this.graph.order;
  }

  /** Adds the module of this `.br` or `.bri`, and all that it needs. Throws `FileProblem` if it cannot be read. */
  add(path: string): SourceModule {
    return this.graph.add(path);
  }

  /** As `add`, for a module that has been found or read already. */
  addModule(module: ModuleNode): void {
    this.graph.addModule(module);
  }

  /** Empties `modules`, for when names may lead to other files than before. The interfaces that are known are kept. */
  restart(): void {
    this.graph = new ModuleGraph(this.finder);
    this.handedOut = 0;
  }

  /** Compiles or loads every module that is still pending. Gives the output of each source, in order. */
  compileAll(options: CompileOptions | ((module: SourceModule) => CompileOptions)): Map<SourceModule, CompileOutput> {
    const outputs = new Map<SourceModule, CompileOutput>();
    for (const module of this.pending()) {
      if (module.kind !== "source") this.load(module);
      else outputs.set(module, this.compile(module, typeof options === "function" ? options(module) : options));
    }
    return outputs;
  }

  /** Hands out each module once, in order, for a caller that has more to do between two than `compileAll` does. */
  *pending(): Generator<ModuleNode> {
    while (this.handedOut < this.modules.length) yield this.modules[this.handedOut++];
  }

  /** For a source from `pending`. If it throws, which is an internal error, later modules can still be checked. */
  compile(module: SourceModule, options: CompileOptions): CompileOutput {
    const { tree, signature, imports } = module;
    const early = module.diagnostics.concat(this.graph.errorsOf(module), this.problemsOf(imports));
    if (tree === null) return { ...withoutCode(module.moduleId, unreadableModule(module.name)), diagnostics: early };

    const isFlawed = hasErrors(early) || imports.some((each) => !this.outcomeOf(each).isSound);
    // The library's modules see each other as programs will see them: through the `Library`.
    const scope = options.isLibrary ? {} : this.scopeOf(module);
    const reachesOldCode = imports.some(({ target }) =>
      target.kind === "compiled" ? target.reachesOldCode : this.reachingOldCode.has(target),
    );
    if (reachesOldCode) this.reachingOldCode.add(module);
    const { library } = this;
    const output = compileModule({ ...options, ...scope, tree, signature, library, isFlawed, reachesOldCode });
    this.outcomes.set(module, { interface: output.interface, isSound: output.isSound, unreported: null });
    if (early.length === 0 && tree.diagnostics.length === 0) return output;
    return { ...output, diagnostics: inOrder(tree.diagnostics.concat(early, output.diagnostics), tree) };
  }

  /** For a module from `pending` that has no source. */
  load(module: Exclude<ModuleNode, SourceModule>): void {
    const outcome = module.kind === "compiled" ? this.decode(module) : failure(module, module.problem);
    this.outcomes.set(module, outcome);
  }

  /**
   * The whole typed tree of a module that has compiled, with its patterns spelled out. A compile drops each part of the
   * tree once its code is made, so the module is inferred again. Undefined if it has errors.
   */
  typedTreeOf(module: SourceModule): TypedModule | undefined {
    const { tree, signature } = module;
    if (tree === null || this.interfaceOf(module) === undefined) return undefined;
    const input = checkerInput({ ...this.scopeOf(module), tree, signature, library: this.library });
    return checkModule({ ...input, spellsOutPatterns: true }).module;
  }

  /** Frees what was inferred of a module. No later module may import it. */
  forget(module: SourceModule): void {
    this.outcomes.delete(module);
  }

  /** What `name` means in a module, whether or not that mentions it. Only modules that it needs can be given. */
  moduleNamed(name: string, importer: SourceModule): ModuleInterface | undefined {
    const found = this.finder.find(name, importer.path);
    return found === undefined || found === importer
      ? this.library.interface(name)
      : this.outcomes.get(found)?.interface;
  }

  /** Undefined unless it has been compiled or loaded, and is sound. */
  interfaceOf(module: ModuleNode): ModuleInterface | undefined {
    const outcome = this.outcomes.get(module);
    return outcome?.isSound ? outcome.interface : undefined;
  }

  /** What the checker needs to know of the user's other modules. */
  private scopeOf(module: SourceModule): Pick<ModuleToCheck, "moduleId" | "findModule" | "explainMissing"> {
    const visible = new Map(module.imports.map((each) => [each.target.name, this.outcomeOf(each).interface]));
    return {
      moduleId: module.moduleId,
      findModule: (name) => visible.get(name),
      explainMissing: (name) => this.explainMissing(module, name),
    };
  }

  private outcomeOf({ target, closesCycle }: Import): Outcome {
    return (closesCycle ? undefined : this.outcomes.get(target)) ?? failure(target, null);
  }

  private takeProblem(each: Import): Message | null {
    const outcome = this.outcomeOf(each);
    const { unreported } = outcome;
    outcome.unreported = null;
    return unreported;
  }

  private problemsOf(imports: readonly Import[]): Diagnostic[] {
    return imports.flatMap((each) => {
      const problem = this.takeProblem(each);
      return problem === null || each.mention === null ? [] : errorAt(each.mention.file, each.mention, problem);
    });
  }

  /** Reads every entry now, so that damage is reported once, at the import. */
  private decode(module: CompiledModule): Outcome {
    const unsound = module.imports.find((each) => !this.outcomeOf(each).isSound);
    if (unsound !== undefined) return failure(module, this.outcomeOf(unsound).unreported);
    try {
      const decoded = decodeInterface(module.stored, (name, moduleId) => {
        if (moduleId.startsWith(LIBRARY_PREFIX)) return this.library.interface(name);
        const found = module.imports.find(
          ({ target }) => "moduleId" in target && target.name === name && target.moduleId === moduleId,
        );
        return found && this.outcomeOf(found).interface;
      });
      decoded.declarations();
      if (decoded.names("value").some((name) => decoded.value(name)?.linkage.kind === "primitive")) {
        throw new StoredInterfaceError("damaged", module.name, "is damaged");
      }
      return { interface: decoded, isSound: true, unreported: null };
    } catch (error) {
      if (!(error instanceof StoredInterfaceError)) throw error;
      return failure(module, messages.unusableBeam(module.name, module.path, error));
    }
  }

  private explainMissing(importer: SourceModule, name: string): Message {
    if (name === importer.name) return unknownModule(name, true);
    return messages.notFound(name, this.finder.describeSearch(name, importer.path), this.library.names());
  }
}

function failure({ name }: ModuleNode, unreported: Message | null): Outcome {
  return { interface: unreadableModule(name), isSound: false, unreported };
}

/** Those of the `.bri` come first, and then those of the `.br`, each in the order of its file. */
function inOrder(diagnostics: Diagnostic[], { file }: SyntaxTree): Diagnostic[] {
  return diagnostics.sort((a, b) => Number(a.file === file) - Number(b.file === file) || a.start - b.start);
}
