// Streaming: a definition goes on to the back end as soon as no later text can change its code, so that its trees are
// garbage before the collector has had to copy them. This decides when that is. docs/internals/start-up.md has what it saves.

import type { Item } from "../../front/syntax.ts";
import type { ModuleChecker } from "../../infer/check.ts";
import type { Attribute, Definition, Roles, TypedModule } from "../../infer/typed-tree.ts";
import type { Global } from "../../infer/types/types.ts";
import { hasWeakVariable } from "../../infer/types/weak.ts";

const NO_ROLES: Roles = { onLoad: null, natives: new Map() };
const NO_ATTRIBUTES: Attribute[] = [];

export class Handover {
  private readonly checker: ModuleChecker;
  private readonly waitsForEnd: boolean;
  private exportedNames: string[] | null = null;
  /** How many of the checker's definitions, from the first, are known to have no weak type variable. */
  private settled = 0;

  constructor(checker: ModuleChecker) {
    const { context, signature } = checker;
    const { tree, isLibrary } = context.input;
    this.checker = checker;
    // The runtime's code calls its later definitions, and roles are given out at the end.
    this.waitsForEnd =
      isLibrary ||
      (signature !== null && signature.errorCount > 0) ||
      tree.outline.attributes.some(({ name }) => name.text === "on_load" || name.text === "nifs");
  }

  /** What is ready now that `item` has been checked. The module's attributes are left for its last part. */
  after(item: Item): TypedModule | null {
    const { context, signature, definitions: held } = this.checker;
    if (held.length === 0 || this.waitsForEnd || context.errorCount > 0) return null;
    const { outline } = context.input.tree;
    // Lowering reads types, and a later use may decide a weak variable.
    for (; this.settled < held.length; this.settled++) if (isWeak(held[this.settled])) return null;

    const exported = new Set<Global>();
    for (let i = 0; i < held.length; i++) {
      const definition = held[i];
      if (definition.kind !== "value") this.noteExport(exported, definition.global, item);
      else for (const { global } of definition.bindings) this.noteExport(exported, global, item);
    }
    this.checker.definitions = [];
    this.settled = 0;
    this.exportedNames ??= [...(signature?.whole.values ?? outline.lastDefinitions).keys()];
    return {
      file: context.file,
      outline,
      interface: context.whole,
      inferred: context.whole,
      namedModules: context.namedModules,
      definitions: held,
      exported,
      exportedNames: this.exportedNames,
      attributes: NO_ATTRIBUTES,
      roles: NO_ROLES,
      localCount: context.locals.count,
    };
  }

  private noteExport(exported: Set<Global>, global: Global, latest: Item): void {
    const { context, signature } = this.checker;
    const { whole, input } = context;
    const { name } = global;
    if (whole.value(name) !== global || (input.tree.outline.lastDefinitions.get(name) ?? 0) > latest.start) return;
    if (signature === null || signature.whole.values.has(name)) exported.add(global);
  }
}

function isWeak(definition: Definition): boolean {
  return definition.kind === "value" && definition.bindings.some(({ local }) => hasWeakVariable(local.type));
}
