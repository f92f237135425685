// Decides when checked definitions may go on to the back end: once no later text can change their code.

import type { Item } from "../front/syntax.ts";
import type { Context } from "./context.ts";
import type { Attribute, Definition, Roles, TypedModule } from "./typed-tree.ts";
import type { Global } from "./types/types.ts";
import { hasWeakVariable } from "./types/weak.ts";

const NO_ROLES: Roles = { onLoad: null, natives: new Map() };
const NO_ATTRIBUTES: Attribute[] = [];

export class Handover {
  /** Checked, and not yet handed over. */
  held: Definition[] = [];
  private readonly context: Context;
  private readonly promised: Context | null;
  private readonly waitsForEnd: boolean;
  private exportedNames: string[] | null = null;
  /** How many of `held`, from the first, are known to have no weak type variable. */
  private settled = 0;

  /** `promised` is the checked `.bri`. */
  constructor(context: Context, promised: Context | null) {
    const { tree, isLibrary } = context.input;
    this.context = context;
    this.promised = promised;
    // The runtime's code calls its later definitions, and roles are given out at the end.
    this.waitsForEnd =
      isLibrary ||
      (promised !== null && promised.faults > 0) ||
      tree.outline.attributes.some(({ name }) => name.text === "on_load" || name.text === "nifs");
  }

  /** What is ready now that `item` has been checked. The module's attributes are left for its last part. */
  after(item: Item): TypedModule | null {
    const { context, promised, held } = this;
    if (held.length === 0 || this.waitsForEnd || context.faults > 0) return null;
    const { outline } = context.input.tree;
    // Lowering reads types, and a later use may decide a weak variable.
    for (; this.settled < held.length; this.settled++) if (isWeak(held[this.settled])) return null;

    const exported = new Set<Global>();
    for (let i = 0; i < held.length; i++) {
      const definition = held[i];
      if (definition.kind !== "value") this.noteExport(exported, definition.global, item);
      else for (const { global } of definition.bindings) this.noteExport(exported, global, item);
    }
    this.held = [];
    this.settled = 0;
    this.exportedNames ??= [...(promised?.whole.values ?? outline.lastDefinitions).keys()];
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
    const { whole, input } = this.context;
    const { name } = global;
    if (whole.value(name) !== global || (input.tree.outline.lastDefinitions.get(name) ?? 0) > latest.start) return;
    if (this.promised === null || this.promised.whole.values.has(name)) exported.add(global);
  }
}

function isWeak(definition: Definition): boolean {
  return definition.kind === "value" && definition.bindings.some(({ local }) => hasWeakVariable(local.type));
}
