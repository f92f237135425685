// What a helper thread does. It reads nothing but its messages and the standard library.
import type { MessagePort } from "node:worker_threads";
import { EmitReceiver } from "../../../pipeline/back-end/threaded-emitter.ts";
import type { Compiler, Inputs } from "../toolchain.ts";
import { serveEmit } from "./emit-channel.ts";
import { ifSound, type Message, Offers, type Reply, type Request } from "./protocol.ts";

interface Build {
  readonly id: number;
  readonly compiler: Compiler;
  readonly offers: Offers;
}

export function serveBuilds(port: MessagePort, start: (inputs: Inputs) => Compiler): void {
  let build: Build | null = null;
  /** A warm-up goes a module at a time, and only while no build is under way. */
  const exercises: (() => void)[] = [];
  let isScheduled = false;

  // Messages that came during a compile are read before the next, since they may hold more urgent offers.
  const schedule = (): void => {
    if (!isScheduled) setImmediate(work);
    isScheduled = true;
  };
  const work = (): void => {
    isScheduled = false;
    const task = build === null ? exercises.shift() : taskOf(build, port);
    if (task === undefined) return;
    task();
    schedule();
  };

  port.on("message", (request: Request) => {
    if (request.kind === "begin") {
      build = { id: request.id, compiler: start(request.inputs), offers: new Offers(request.claims, request.id) };
    } else if (request.kind === "offer") {
      for (const { name, erlangName, beam } of request.provided) build?.compiler.provide(name, erlangName, () => beam);
      build?.offers.add(request.offers);
    } else if (request.kind === "end") build = null;
    else if (request.kind === "emit") serveEmit(request, new EmitReceiver());
    else {
      for (let round = 0; round < request.rounds; round++)
        for (const source of request.sources) exercises.push(() => exercise(source, start));
      exercises.push(() => port.postMessage("warm" satisfies Message));
    }
    schedule();
  });
}

function taskOf({ id, compiler, offers }: Build, port: MessagePort): (() => void) | undefined {
  const offer = offers.claim();
  if (offer === undefined) return undefined;
  return () => {
    const reply: Reply = { id, rank: offer.rank, compiled: ifSound(() => compiler.compile(offer.name)) };
    port.postMessage(reply);
  };
}

/** Compiles the source, and then a module that reads its stored interface. */
function exercise(source: string, start: (inputs: Inputs) => Compiler): void {
  const sources = new Map([
    ["Sample", "sample.br"],
    ["User", "user.br"],
  ]);
  const files = new Map([
    ["sample.br", Buffer.from(source)],
    ["user.br", Buffer.from("open Sample\n")],
  ]);
  const compiler = start({ files, sources, searchPath: [], settings: {} });
  const { erlangName, beam } = compiler.compile("Sample");
  if (beam !== null) compiler.provide("Sample", erlangName, () => beam);
  compiler.compile("User");
}
