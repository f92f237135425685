// `--whole-program`. Modules are still compiled one at a time, in the order of their imports, but each leaves its IR
// here. Later ones inline and specialise it as they do the library's. At the end, the functions that no root can reach
// are dropped (tree shaking), and each module that loses any is written again.
import { EXCEPTIONS_ATTRIBUTE } from "../../kernel/analysis/type-description.ts";
import type { External } from "../../kernel/ir/constant.ts";
import type { KernelFunction, ModuleHeader } from "../../kernel/ir/ir.ts";
import { type ProgramCode, type StoredCode, storeCode } from "../../kernel/link/library-code.ts";
import type { Linked } from "../../kernel/link/link.ts";
import { referencesOf } from "../../kernel/link/references.ts";
import { DirectEmitter, type EmitOptions, type Generated } from "../back-end/emitter.ts";
import { mayCallByName } from "./calls-by-name.ts";

export interface ProgramModule {
  readonly header: ModuleHeader;
  /** In the order in which they were written. */
  readonly functions: readonly Linked[];
  /** The other modules' functions that its source names, from before anything was inlined. */
  readonly named: readonly External[];
  readonly options: EmitOptions;
}

export class WholeProgram implements ProgramCode {
  private readonly modules = new Map<string, ProgramModule>();
  private readonly stored = new Map<string, StoredCode>();
  private readonly sourceNames = new Set<string>();
  /** Erlang names whose code a call may not run: native code replaces it, loading has effects, or two modules have it. */
  private readonly opaque = new Set<string>();

  add(module: ProgramModule): void {
    const { name, files } = module.header;
    if (this.modules.has(name) || module.functions.some(({ fn }) => fn.role !== "plain")) this.opaque.add(name);
    if (!this.modules.has(name)) this.modules.set(name, module);
    this.sourceNames.add(files[0]);
  }

  offers(erlangName: string): boolean {
    return this.modules.has(erlangName) && !this.opaque.has(erlangName);
  }

  code(erlangName: string): StoredCode | undefined {
    const module = this.modules.get(erlangName);
    if (module !== undefined && !this.stored.has(erlangName)) {
      const functions = module.functions.map(({ fn }) => fn);
      this.stored.set(erlangName, storeCode(module.header, functions));
    }
    return this.stored.get(erlangName);
  }

  stemOf(erlangName: string): string | undefined {
    return this.modules.get(erlangName)?.header.files[0].replace(/\.br$/, "");
  }

  isSource(baseName: string): boolean {
    return this.sourceNames.has(baseName);
  }

  /**
   * The new code of each module that loses a function, by its Erlang name. The `roots` keep all their exports. A module
   * that has lost some has no stored interface, so that nothing can be compiled against it.
   */
  shake(roots: Iterable<string>): Map<string, Generated> {
    const shaken = new Map<string, Generated>();
    const modules = [...this.modules.values()];
    if (modules.some(({ named }) => named.some((one) => this.needsAllExports(one)))) return shaken;
    const reached = this.reachedFrom(new Set(roots));
    for (const { header, functions, options } of modules) {
      const kept = functions.filter(({ fn }) => reached.has(fn));
      if (kept.length === functions.length) continue;
      const emitter = new DirectEmitter(header, { ...options, onPass: undefined });
      for (const linked of kept) emitter.add(linked);
      shaken.set(
        header.name,
        emitter.finish(() => new Map()),
      );
    }
    return shaken;
  }

  private needsAllExports(callee: External): boolean {
    return this.modules.has(callee.module) ? callee.name === "module_info" : mayCallByName(callee);
  }

  private reachedFrom(roots: ReadonlySet<string>): Set<KernelFunction> {
    const reached = new Set<KernelFunction>();
    const exported = new Map<string, KernelFunction>();
    for (const { header, functions } of this.modules.values()) {
      // An attribute, such as `behaviour`, may tell Erlang what to call.
      const isKept =
        roots.has(header.name) ||
        this.opaque.has(header.name) ||
        header.attributes.some(([name]) => name !== EXCEPTIONS_ATTRIBUTE);
      for (const { fn } of functions) {
        if (fn.exported) exported.set(keyOf({ module: header.name, name: fn.name, arity: fn.arity }), fn);
        if (isKept) reached.add(fn);
      }
    }
    // A set's iterator also visits what is added meanwhile.
    for (const fn of reached) {
      const { local, remote } = referencesOf(fn);
      for (const callee of local.concat(remote.flatMap((one) => exported.get(keyOf(one)) ?? []))) reached.add(callee);
    }
    return reached;
  }
}

function keyOf({ module, name, arity }: External): string {
  return JSON.stringify([module, name, arity]);
}
