// The order in which a build takes up its modules, and so says what it has to say about them.
import type { Unit } from "./cache/snapshot.ts";

export interface Step {
  readonly unit: Unit;
  /** The modules that it names, be they the build's own or not. */
  readonly references: readonly string[];
}

export interface Order {
  /** Each after those that it names, unless they form a cycle. */
  readonly steps: readonly Step[];
  readonly hasCycle: boolean;
}

export function orderOf(units: ReadonlyMap<string, Unit>, referencesOf: (unit: Unit) => readonly string[]): Order {
  const steps: Step[] = [];
  let hasCycle = false;
  const states = new Map<Unit, "entered" | "left">();
  const trail: { step: Step; taken: number }[] = [];
  const enter = (unit: Unit | undefined): void => {
    if (unit === undefined) return;
    const state = states.get(unit);
    // Inside a module, its own name means another module.
    if (state === "entered" && unit !== trail.at(-1)?.step.unit) hasCycle = true;
    if (state !== undefined) return;
    states.set(unit, "entered");
    trail.push({ step: { unit, references: referencesOf(unit) }, taken: 0 });
  };
  for (const unit of units.values()) {
    enter(unit);
    for (let visit = trail.at(-1); visit !== undefined; visit = trail.at(-1)) {
      const { step } = visit;
      if (visit.taken < step.references.length) {
        enter(units.get(step.references[visit.taken++]));
        continue;
      }
      trail.pop();
      states.set(step.unit, "left");
      steps.push(step);
    }
  }
  return { steps, hasCycle };
}
