// The compiled standard library, read a module at a time as a program needs it.
import { chunkText, INTERFACE_CHUNK, KERNEL_CHUNK } from "./chunks.ts";
import { decodeInterface } from "./infer/stored-interface.ts";
import type { ModuleInterface } from "./infer/types.ts";
import { LIBRARY_PREFIX, type StoredCode } from "./kernel/library-code.ts";

interface LibraryModule {
  readonly beam: Uint8Array;
  interface?: ModuleInterface;
  code?: StoredCode;
}

export class Library {
  private readonly read: (erlangName: string) => Uint8Array | undefined;
  private readonly modules = new Map<string, LibraryModule>();

  constructor(read: (erlangName: string) => Uint8Array | undefined) {
    this.read = read;
  }

  /** By its Bran name. */
  interface(name: string): ModuleInterface | undefined {
    const module = this.module(LIBRARY_PREFIX + name[0].toLowerCase() + name.slice(1));
    if (module === undefined) return undefined;
    module.interface ??= decodeInterface(chunkText(module.beam, INTERFACE_CHUNK) ?? "", (other) =>
      this.interface(other),
    );
    // Some file systems ignore case.
    return module.interface.name === name ? module.interface : undefined;
  }

  code(erlangName: string): StoredCode | undefined {
    const module = this.module(erlangName);
    if (module !== undefined) module.code ??= JSON.parse(chunkText(module.beam, KERNEL_CHUNK) ?? "{}") as StoredCode;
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
