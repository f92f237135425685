// What has changed between two builds of a program that is running.

import { hasCode } from "../graph/modules.ts";
import type { Workspace } from "../graph/workspace.ts";
import { hash } from "../project/cache/hash.ts";
import type { Bundle } from "./bundle.ts";
import { exportedLayouts, type Layout } from "./layouts.ts";
import type { PackedModule } from "./packed-module.ts";

/** One build of a program, with all that its data depends on. */
export interface Version {
  readonly bundle: Bundle;
  readonly layouts: readonly Layout[];
}

/** `privates` has the private layouts of each module that has a source, by its Erlang name. */
export function versionOf(
  bundle: Bundle,
  workspace: Workspace,
  privates: ReadonlyMap<string, readonly Layout[]>,
): Version {
  const layouts = workspace.modules.flatMap((module) => {
    const found = workspace.interfaceOf(module);
    const exported = found === undefined ? [] : exportedLayouts(found, hasCode(module));
    if (!hasCode(module)) return exported;
    const all = exported.concat(privates.get(module.moduleId) ?? wholeCode(bundle, module));
    // Two modules may have one Bran name.
    return all.map((layout) => ({ ...layout, key: `${module.moduleId} ${layout.key}` }));
  });
  return { bundle, layouts };
}

/** Without a source, any change to a module's code may be one of layout. */
function wholeCode({ modules }: Bundle, { name, moduleId }: { name: string; moduleId: string }): Layout {
  const chunks = modules.find(({ erlangName }) => erlangName === moduleId)?.chunks ?? [];
  const shape = chunks.map(({ data }) => hash(data)).join();
  return { key: `code ${name}`, shape, reason: `${name} has changed, and has no source to show its private types` };
}

export function changedModules(before: Bundle, after: Bundle): PackedModule[] {
  const earlier = new Map(before.modules.map((module) => [module.erlangName, module]));
  return after.modules.filter(({ erlangName, chunks }) => {
    const old = earlier.get(erlangName)?.chunks;
    return old?.length !== chunks.length || chunks.some(({ data }, i) => Buffer.compare(data, old[i].data) !== 0);
  });
}

/** The layouts of every version that a program has run. Its processes may hold values from any of them. */
export class LayoutHistory {
  private readonly layouts = new Map<string, Layout>();

  /** Adds a version, or says why the program cannot go on with it. */
  admit({ layouts }: Version): string | undefined {
    const shapes = new Map(layouts.map(({ key, shape }) => [key, shape]));
    for (const { key, shape, reason, mayGo } of this.layouts.values()) {
      if (shapes.has(key) ? shapes.get(key) !== shape : !mayGo) return reason;
    }
    for (const layout of layouts) this.layouts.set(layout.key, layout);
    return undefined;
  }
}
