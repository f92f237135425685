// The modules of a program and the order in which to compile them. It parses, but checks no types and writes nothing.
import { type Diagnostic, errorAt } from "../../diagnostics/diagnostic.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import { addTo } from "../../infer/scope/declared.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import type { ModuleFinder } from "./finder.ts";
import * as messages from "./messages.ts";
import { hasCode, type Import, type Mention, type ModuleNode, type SourceModule } from "./modules.ts";

/** A cycle's message lists all its modules, and shows this many of the places that make it. */
const PLACES_SHOWN = 6;

interface Need {
  readonly name: string;
  /** A compiled module needs the very module that it was compiled against. */
  readonly moduleId?: string;
  readonly mention: Mention | null;
}

/** A module whose imports are being followed. */
interface Visit {
  readonly module: ModuleNode;
  readonly needs: readonly Need[];
  /** How many of `needs` have been taken up. */
  taken: number;
}

export class ModuleGraph {
  readonly finder: ModuleFinder;
  /** Each module comes after those that it imports. */
  readonly order: ModuleNode[] = [];
  private readonly errors = new Map<SourceModule, Diagnostic[]>();
  private readonly ordered = new Set<ModuleNode>();
  private readonly inCycles = new Set<ModuleNode>();
  private readonly byErlangName = new Map<string, ModuleNode[]>();
  private hasNamesakes = false;
  /** Those that need two modules of one Erlang name. */
  private readonly clashing = new Set<ModuleNode>();

  constructor(finder: ModuleFinder) {
    this.finder = finder;
  }

  /** Adds the module of this `.br` or `.bri`, and all that it needs. Throws `FileProblem` if it cannot be read. */
  add(path: string): SourceModule {
    return this.addModule(this.finder.source(path));
  }

  addModule<Root extends ModuleNode>(root: Root): Root {
    const trail: Visit[] = [];
    const depths = new Map<ModuleNode, number>();
    const enter = (module: ModuleNode): void => {
      if (this.ordered.has(module)) return;
      module.imports.length = 0;
      depths.set(module, trail.length);
      trail.push({ module, needs: needsOf(module), taken: 0 });
    };
    enter(root);
    for (let visit = trail.at(-1); visit !== undefined; visit = trail.at(-1)) {
      const { module, needs } = visit;
      if (visit.taken === needs.length) {
        trail.pop();
        depths.delete(module);
        this.finish(module);
        continue;
      }
      const { name, moduleId, mention } = needs[visit.taken++];
      const target = this.finder.find(name, module.path, moduleId);
      // Inside a module, its own name can still mean the library's module.
      if (target === undefined || target === module) continue;
      const depth = depths.get(target);
      module.imports.push({ target, mention, closesCycle: depth !== undefined });
      if (depth === undefined) enter(target);
      else this.reportCycle(trail, depth);
    }
    return root;
  }

  /** The cycles and the clashes of Erlang names that are reported at this module. */
  errorsOf(module: SourceModule): readonly Diagnostic[] {
    return this.errors.get(module) ?? [];
  }

  private finish(module: ModuleNode): void {
    this.order.push(module);
    this.ordered.add(module);
    if (hasCode(module)) {
      this.hasNamesakes ||= this.byErlangName.has(module.moduleId);
      addTo(this.byErlangName, module.moduleId, module);
    }
    if (this.hasNamesakes && module.kind === "source") this.reportClash(module);
  }

  /** The cycle is the trail from `depth` on. Mending one cycle often mends those that share its ends. */
  private reportCycle(trail: readonly Visit[], depth: number): void {
    if (this.inCycles.has(trail[depth].module) && this.inCycles.has(trail[trail.length - 1].module)) return;
    const cycle = trail.slice(depth);
    for (const { module } of cycle) this.inCycles.add(module);
    // A compiled module has no text to point at, but the trail starts with a source.
    const blamed = cycle.find(isSource) ?? trail.findLast(isSource);
    const mention = blamed === undefined ? null : currentNeed(blamed).mention;
    if (blamed?.module.kind !== "source" || mention === null) return;
    const related = cycle
      .filter((visit) => visit !== blamed)
      .slice(0, PLACES_SHOWN)
      .flatMap((visit) => {
        const need = currentNeed(visit);
        return need.mention === null ? [] : { ...need.mention, note: `\`${visit.module.name}\` uses \`${need.name}\`` };
      });
    const message = messages.cycle(cycle.map(({ module }) => module.name));
    addTo(this.errors, blamed.module, { ...errorAt(mention.file, mention, message), related });
  }

  /** The VM would load only one of two modules that share an Erlang name, and run it on the other's values. */
  private reportClash(root: SourceModule): void {
    const seen = new Set<ModuleNode>([root]);
    const bearers = new Map<string, ModuleNode>(hasCode(root) ? [[root.moduleId, root]] : []);
    for (const first of root.imports) {
      const pending: Import[] = [first];
      for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
        const { target } = next;
        if (next.closesCycle || seen.has(target)) continue;
        if (this.clashing.has(target)) return;
        seen.add(target);
        for (const each of target.imports) pending.push(each);
        if (!hasCode(target)) continue;
        const rival = bearers.get(target.moduleId);
        bearers.set(target.moduleId, target);
        if (rival === undefined || first.mention === null) continue;
        this.clashing.add(root);
        const message = messages.sameErlangName(target.moduleId, rival.path, target.path);
        addTo(this.errors, root, errorAt(first.mention.file, first.mention, message));
        return;
      }
    }
  }
}

function isSource({ module }: Visit): boolean {
  return module.kind === "source";
}

function currentNeed({ needs, taken }: Visit): Need {
  return needs[taken - 1];
}

function needsOf(module: ModuleNode): Need[] {
  const needs = new Map<string, Need>();
  if (module.kind === "compiled") {
    for (const { module: name, moduleId } of module.stored.uses) {
      if (!moduleId.startsWith(LIBRARY_PREFIX)) needs.set(`${name} ${moduleId}`, { name, moduleId, mention: null });
    }
  } else if (module.kind === "source" && module.tree !== null) {
    const trees: SyntaxTree[] = module.signature === null ? [module.tree] : [module.signature, module.tree];
    for (const { file, moduleReferences } of trees) {
      for (const { text, start, end } of moduleReferences) {
        if (!needs.has(text)) needs.set(text, { name: text, mention: { file, start, end } });
      }
    }
  }
  return [...needs.values()];
}
