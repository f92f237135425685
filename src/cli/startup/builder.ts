// The compiler, as the bundle that a build loads once it has something to compile.
import { prebuiltLibrary } from "../../build/disk/prebuilt.ts";
import { ModuleCompiler } from "../../build/project/compiler.ts";
import { serveBuilds } from "../../build/project/parallel/serve.ts";
import type { Compiler, Inputs } from "../../build/project/toolchain.ts";
import type { CompileOptions } from "../../pipeline/compile.ts";
import type { Installation } from "../installation.ts";

export function startCompiler(root: string, inputs: Inputs, secondThread?: CompileOptions["secondThread"]): Compiler {
  return new ModuleCompiler(inputs, prebuiltLibrary(root), secondThread);
}

export function threadMain({ root }: Installation): void {
  const { parentPort } = require("node:worker_threads") as typeof import("node:worker_threads");
  if (parentPort !== null) serveBuilds(parentPort, (inputs) => startCompiler(root, inputs));
}
