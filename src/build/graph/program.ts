// Compiles the modules of a graph, each against the interfaces of those that it imports. Writes nothing.
// An error does not stop it: a module's users are checked against as much of it as is known, and say nothing
// that merely follows. But no code is made for a module unless all that it needs is sound.

import { type Diagnostic, errorAt, hasErrors, type Message } from "../../diagnostics/diagnostic.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import { StoredInterfaceError } from "../../infer/interface/stored-header.ts";
import { decodeInterface } from "../../infer/interface/stored-interface-reader.ts";
import { unknownModule } from "../../infer/messages/names.ts";
import { unreadableModule } from "../../infer/scope/declared.ts";
import type { ModuleInterface } from "../../infer/types/types.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import { type CompileOptions, type CompileOutput, compileModule, withoutCode } from "../../pipeline/compile.ts";
import type { Library } from "../../pipeline/library.ts";
import type { ModuleFinder } from "./finder.ts";
import type { ModuleGraph } from "./graph.ts";
import * as messages from "./messages.ts";
import type { CompiledModule, Import, ModuleNode, SourceModule } from "./modules.ts";

/** A module as its importers see it. */
interface Outcome {
  readonly interface: ModuleInterface;
  readonly isSound: boolean;
  /** For a module with no source to point at: what its first importer must report. */
  untold: Message | null;
}

export class Program {
  private readonly finder: ModuleFinder;
  private readonly library: Library;
  private readonly outcomes = new Map<ModuleNode, Outcome>();

  constructor(finder: ModuleFinder, library: Library) {
    this.finder = finder;
    this.library = library;
  }

  /** Call it in the graph's order. If it throws, which is the compiler's fault, later modules can still be checked. */
  compile(module: SourceModule, options: CompileOptions): CompileOutput {
    const { tree, signature, imports } = module;
    const early = module.diagnostics.concat(this.problemsOf(imports));
    if (tree === null) return { ...withoutCode(module.moduleId, unreadableModule(module.name)), diagnostics: early };

    const visible = new Map(imports.map((each) => [each.target.name, this.outcomeOf(each).interface]));
    const isFlawed = hasErrors(early) || imports.some((each) => !this.outcomeOf(each).isSound);
    const output = compileModule({
      ...options,
      tree,
      signature,
      moduleId: module.moduleId,
      library: this.library,
      findModule: (name) => visible.get(name),
      explainMissing: (name) => this.explainMissing(module, name),
      isFlawed,
    });
    this.outcomes.set(module, { interface: output.interface, isSound: output.isSound, untold: null });
    if (early.length === 0 && tree.diagnostics.length === 0) return output;
    return { ...output, diagnostics: inOrder(tree.diagnostics.concat(early, output.diagnostics), tree) };
  }

  /** For a module that is not compiled from source. Call it in the graph's order. */
  load(module: Exclude<ModuleNode, SourceModule>): void {
    const outcome = module.kind === "compiled" ? this.decode(module) : failure(module, module.problem);
    this.outcomes.set(module, outcome);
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

  private outcomeOf({ target, closesCycle }: Import): Outcome {
    return (closesCycle ? undefined : this.outcomes.get(target)) ?? failure(target, null);
  }

  private takeProblem(each: Import): Message | null {
    const outcome = this.outcomeOf(each);
    const { untold } = outcome;
    outcome.untold = null;
    return untold;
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
    if (unsound !== undefined) return failure(module, this.outcomeOf(unsound).untold);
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
      return { interface: decoded, isSound: true, untold: null };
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

function failure({ name }: ModuleNode, untold: Message | null): Outcome {
  return { interface: unreadableModule(name), isSound: false, untold };
}

/** The interface's first. */
function inOrder(diagnostics: Diagnostic[], { file }: SyntaxTree): Diagnostic[] {
  return diagnostics.sort((a, b) => Number(a.file === file) - Number(b.file === file) || a.start - b.start);
}

export function compileGraph(
  graph: ModuleGraph,
  library: Library,
  options: CompileOptions,
): Map<SourceModule, CompileOutput> {
  const program = new Program(graph.finder, library);
  const outputs = new Map<SourceModule, CompileOutput>();
  for (const module of graph.order) {
    if (module.kind === "source") outputs.set(module, program.compile(module, options));
    else program.load(module);
  }
  return outputs;
}
