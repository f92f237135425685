// V8 optimises a function once it has run often enough. So a new server compiles ordinary programs, in memory and in
// short steps, until most of the compiler has been optimised.
import kvServer from "../../../examples/kv_server.br";
import orders from "../../../examples/orders.br";
import pngInfo from "../../../examples/png_info.br";
import wordfreq from "../../../examples/wordfreq.br";
import sample from "../../../scripts/warm_up.br";
import { prebuiltLibrary } from "../../build/disk/prebuilt.ts";
import { MemoryTree } from "../../build/graph/file-tree.ts";
import { ModuleFinder } from "../../build/graph/finder.ts";
import { Workspace } from "../../build/graph/workspace.ts";
import type { CompileOptions } from "../../pipeline/compile.ts";
import { formatText } from "../../tools/format/format.ts";
import { secondThread, warmThreads } from "../compiling/build-threads.ts";
import type { Installation } from "../installation.ts";
import { copiesOf } from "./copies.ts";

/** Most of the time for these goes on copying the library's code, so a few rounds are enough. */
const EXAMPLES = [kvServer, orders, pngInfo, wordfreq];
const EXAMPLE_ROUNDS = 3;
/** A step is one module of so many copies of the sample. A request may have to wait for a step to end. */
const COPIES = 5;
const ROUNDS = 40;
const THREAD_ROUNDS = 30;
/** A large module takes paths of its own, such as long operands and compression. */
const LARGE_COPIES = [10, 40, 40];
const PIPELINED_ROUNDS = 25;

export function* warmUpSteps({ root }: Installation): Generator<() => unknown> {
  const long = copiesOf(sample, COPIES);
  for (let round = 0; round < ROUNDS; round++) {
    for (const source of round < EXAMPLE_ROUNDS ? EXAMPLES : []) {
      yield () => compile(source, root);
      yield () => formatText("sample.br", source);
    }
    yield () => compile(long, root);
  }
}

/** A build's threads each have a compiler of their own. Commands can be served meanwhile. */
export function warmUpThreads(installation: Installation): Promise<void> {
  return warmThreads(installation, [copiesOf(sample, COPIES)], THREAD_ROUNDS);
}

/** For when the threads are warm: a large module's last passes then run on one of them. */
export function* pipelinedSteps(installation: Installation): Generator<() => unknown> {
  const options = { secondThread: secondThread(installation, undefined) };
  for (const copies of [...LARGE_COPIES, ...Array<number>(PIPELINED_ROUNDS).fill(COPIES)])
    yield () => compile(copiesOf(sample, copies), installation.root, options);
}

function compile(source: string, root: string, options: Partial<CompileOptions> = {}): void {
  const finder = new ModuleFinder(new MemoryTree([["sample.br", Buffer.from(source)]]), []);
  const workspace = new Workspace(finder, prebuiltLibrary(root));
  workspace.add("sample.br");
  workspace.compileAll({ ...options, output: "beam" });
}
