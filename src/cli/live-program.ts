// The program of `bran run --watch`, which takes new code while it runs.
import type { Bundle } from "../build/bundle.ts";
import { brokenName, changedModules } from "../build/changes.ts";
import type { Vm } from "../build/vm.ts";
import { statusAfter } from "./ending.ts";
import { say } from "./watching.ts";

export class LiveProgram {
  private readonly launch: (bundle: Bundle) => Vm;
  private running: { readonly vm: Vm; bundle: Bundle } | undefined;

  constructor(launch: (bundle: Bundle) => Vm) {
    this.launch = launch;
  }

  /** `bundle` is undefined after a build that failed. */
  async update(bundle: Bundle | undefined): Promise<void> {
    const { running } = this;
    if (bundle === undefined) {
      if (running !== undefined) say("the program goes on with its earlier code");
      return;
    }
    if (running === undefined) return this.start(bundle);
    const changed = changedModules(running.bundle, bundle);
    const broken = brokenName(running.bundle, bundle);
    if (broken !== undefined) return this.restart(running.vm, bundle, `${broken} has gone or has another type`);
    if (changed.length === 0) return;
    const names = changed.map(({ erlangName }) => bundle.branNames.get(erlangName) ?? erlangName).join(", ");
    const answer = await running.vm.reload(changed);
    if (answer === "refused") return this.restart(running.vm, bundle, `the VM cannot replace ${names} while it runs`);
    running.bundle = bundle;
    say(answer === "loaded" ? `loaded ${names}` : `loaded ${names}, but a process is still running the old code`);
  }

  private async restart(vm: Vm, bundle: Bundle, reason: string): Promise<void> {
    say(`restarting, since ${reason}`);
    this.running = undefined;
    vm.stop();
    await vm.ended;
    this.start(bundle);
  }

  private start(bundle: Bundle): void {
    const vm = this.launch(bundle);
    this.running = { vm, bundle };
    vm.ended.then((ending) => {
      if (this.running?.vm !== vm) return;
      this.running = undefined;
      const how = ending.kind === "signal" ? ending.signal : `status ${statusAfter(ending)}`;
      say(`the program ended with ${how}; the next save starts it again`);
    });
  }
}
