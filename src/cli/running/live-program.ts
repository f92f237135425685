// The program of `bran run --watch`, which takes new code while it runs.
import type { Bundle } from "../../build/run/bundle.ts";
import { changedModules, LayoutHistory, type Version } from "../../build/run/changes.ts";
import type { Vm } from "../../build/run/vm.ts";
import { statusAfter } from "./ending.ts";
import { say } from "./watching.ts";

export class LiveProgram {
  private readonly launch: (bundle: Bundle) => Vm;
  private running: { readonly vm: Vm; readonly history: LayoutHistory; bundle: Bundle } | undefined;

  constructor(launch: (bundle: Bundle) => Vm) {
    this.launch = launch;
  }

  /** `version` is undefined after a build that failed. */
  async update(version: Version | undefined): Promise<void> {
    const { running } = this;
    if (version === undefined) {
      if (running !== undefined) say("the program goes on with its earlier code");
      return;
    }
    if (running === undefined) return this.start(version);
    const conflict = running.history.admit(version);
    if (conflict !== undefined) return this.restart(running.vm, version, conflict);
    const { bundle } = version;
    const changed = changedModules(running.bundle, bundle);
    if (changed.length === 0) return;
    const names = changed.map(({ erlangName }) => bundle.branNames.get(erlangName) ?? erlangName).join(", ");
    const answer = await running.vm.reload(changed);
    if (answer === "refused") return this.restart(running.vm, version, `the VM cannot replace ${names} while it runs`);
    running.bundle = bundle;
    say(answer === "loaded" ? `loaded ${names}` : `loaded ${names}, but a process is still running the old code`);
  }

  private async restart(vm: Vm, version: Version, reason: string): Promise<void> {
    say(`restarting, since ${reason}`);
    this.running = undefined;
    vm.stop();
    await vm.ended;
    this.start(version);
  }

  private start(version: Version): void {
    const vm = this.launch(version.bundle);
    const history = new LayoutHistory();
    history.admit(version);
    this.running = { vm, history, bundle: version.bundle };
    vm.ended.then((ending) => {
      if (this.running?.vm !== vm) return;
      this.running = undefined;
      const how = ending.kind === "signal" ? ending.signal : `status ${statusAfter(ending)}`;
      say(`the program ended with ${how}; the next save starts it again`);
    });
  }
}
