// A module's key changes with its interface, and with those whose types that mentions.
import type { Entry } from "./entries.ts";
import { hash } from "./hash.ts";
import type { Snapshot, Unit } from "./snapshot.ts";

export class Keys {
  private readonly snapshot: Snapshot;
  private readonly sound = new Map<string, string>();

  constructor(snapshot: Snapshot) {
    this.snapshot = snapshot;
  }

  /** A module that has failed, or closes a cycle, has a key that no entry holds. */
  of(name: string, user: Unit): string {
    const { snapshot } = this;
    if (name === user.name || !snapshot.units.has(name)) return snapshot.outsideKey(name);
    return this.sound.get(name) ?? "unsound";
  }

  add(unit: Unit, { interfaceHash, exposes }: Pick<Entry, "interfaceHash" | "exposes">): void {
    const behind = exposes.map((name) => this.of(name, unit) + this.snapshot.outsideKey(name));
    this.sound.set(unit.name, behind.length === 0 ? interfaceHash : hash(`${interfaceHash} ${behind.join()}`));
  }
}
