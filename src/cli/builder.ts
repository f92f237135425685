// The compiler, as the bundle that a build loads once it has something to compile.
import { prebuiltLibrary } from "../build/prebuilt.ts";
import { ModuleCompiler } from "../build/project/compiler.ts";
import type { Compiler, Inputs } from "../build/project/toolchain.ts";

export function startCompiler(root: string, inputs: Inputs): Compiler {
  return new ModuleCompiler(inputs, prebuiltLibrary(root));
}
