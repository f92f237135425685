// The compiled standard library, read a module at a time as a program needs it.

import { decodeInterface } from "../infer/interface/stored-interface-reader.ts";
import type { ModuleInterface } from "../infer/types/types.ts";
import type { StoredCode } from "../kernel/link/library-code.ts";
import { chunkText, INTERFACE_CHUNK, KERNEL_CHUNK } from "../modules/chunks.ts";
import { isRuntimeModule, LIBRARY_PREFIX } from "../modules/library-names.ts";
import { branName, stemFor } from "../modules/names.ts";

interface LibraryModule {
  readonly beam: Uint8Array;
  interface?: ModuleInterface;
  code?: StoredCode;
}

export class Library {
  private readonly read: (erlangName: string) => Uint8Array | undefined;
  readonly list: () => readonly string[];
  private readonly modules = new Map<string, LibraryModule>();

  /** `list` gives the Erlang names of all its modules, for suggestions. */
  constructor(read: (erlangName: string) => Uint8Array | undefined, list: () => readonly string[] = () => []) {
    this.read = read;
    this.list = list;
  }

  /** The Bran names that a program can use. */
  names(): string[] {
    const names = this.list().map((erlangName) => branName(erlangName.slice(LIBRARY_PREFIX.length)));
    return names.filter((name) => !isRuntimeModule(name));
  }

  /** By its Bran name. */
  interface(name: string): ModuleInterface | undefined {
    const module = this.module(LIBRARY_PREFIX + stemFor(name));
    if (module === undefined) return undefined;
    module.interface ??= decodeInterface(chunkText(module.beam, INTERFACE_CHUNK) ?? "", (other) =>
      this.interface(other),
    );
    // Some file systems ignore case.
    return module.interface.name === name ? module.interface : undefined;
  }

  code(erlangName: string): StoredCode | undefined {
    const module = this.module(erlangName);
    if (module !== undefined) module.code ??= chunkText(module.beam, KERNEL_CHUNK);
    return module?.code;
  }

  private module(erlangName: string): LibraryModule | undefined {
    if (!this.modules.has(erlangName)) {
      const beam = this.read(erlangName);
      if (beam !== undefined) this.modules.set(erlangName, { beam });
    }
    return this.modules.get(erlangName);
  }
}
