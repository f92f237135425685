// The standard library's modules have a prefix in Erlang, so that no user's module and none of OTP's clashes with one.

export const LIBRARY_PREFIX = "bran_lib_";

/** The Erlang name of the library's module whose file has this stem. */
export function libraryModule(stem: string): string {
  return LIBRARY_PREFIX + stem;
}

/** The modules that compiled code needs beyond the VM's instructions. Programs cannot name them. */
export type RuntimeModule = "runtime" | "runtime_cells" | "runtime_inspect" | "runtime_receive";

export function isRuntimeModule(branName: string): boolean {
  return branName === "Runtime" || branName.startsWith("Runtime_");
}

/** Copied into each module that uses them, so that the core language needs nothing on the code path. */
export function isAlwaysCopied(erlangName: string): boolean {
  return erlangName === libraryModule("pervasives") || erlangName.startsWith(libraryModule("runtime"));
}
