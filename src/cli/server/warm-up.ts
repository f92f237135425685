// V8 optimises a function once it has run often enough. So a new server compiles ordinary programs, in memory and in
// short steps, until most of the compiler has been optimised.
import kvServer from "../../../examples/kv_server.br";
import orders from "../../../examples/orders.br";
import pngInfo from "../../../examples/png_info.br";
import wordfreq from "../../../examples/wordfreq.br";
import sample from "../../../scripts/warm_up.br";
import { MemoryTree } from "../../build/file-tree.ts";
import { ModuleFinder } from "../../build/finder.ts";
import { ModuleGraph } from "../../build/graph.ts";
import { prebuiltLibrary } from "../../build/prebuilt.ts";
import { compileGraph } from "../../build/program.ts";
import { formatText } from "../../tools/format/format.ts";
import { warmThreads } from "../build-threads.ts";
import type { Installation } from "../installation.ts";

const SAMPLES = [sample, kvServer, orders, pngInfo, wordfreq];
const ROUNDS = 60;
/** The formatter has its turn in one round of so many. */
const FORMAT_EVERY = 10;

export function* warmUpSteps({ root }: Installation): Generator<() => unknown> {
  for (let round = 0; round < ROUNDS; round++) {
    for (const source of SAMPLES) {
      yield () => compile(source, root);
      if (round % FORMAT_EVERY === 0) yield () => formatText("sample.br", source);
    }
  }
}

/** A build's threads each have a compiler of their own. Commands can be served meanwhile. */
export function warmUpThreads(installation: Installation): Promise<void> {
  return warmThreads(installation, SAMPLES, ROUNDS);
}

function compile(source: string, root: string): void {
  const graph = new ModuleGraph(new ModuleFinder(new MemoryTree([["sample.br", Buffer.from(source)]]), []));
  graph.add("sample.br");
  compileGraph(graph, prebuiltLibrary(root), { output: "beam" });
}
