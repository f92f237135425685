// Decides which refs are too many to keep in a register each; those are called crowded, and share one map. Wherever
// paths meet, each path may have to move every ref that is still needed, so a `match` whose arms write a ref each would
// take code for arms times refs.
import type { Expression, Local } from "../../infer/typed-tree.ts";

/** So many refs, or any number of them over so few paths, are always carried one by one. */
const FEW_REFS = 100;
const FEW_PATHS = 64;
/** More are, while that takes no more moves than this for each node of the source. */
const MOVES_PER_NODE = 4;
/** The most that one `try` gives a stack slot each, or one set of branches a register each. */
const MAX_WRITTEN = 200;
/** A loop takes its refs, passes them to its next iteration, returns them, and has them unpacked. */
const LOOP_PATHS = 4;

/** How many paths meet after it; 0 if it does not branch. */
export function pathCount(e: Expression): number {
  switch (e.kind) {
    case "if":
      return e.branches.length + 1;
    case "match":
    case "try":
    case "receive":
      return e.arms.length + 1;
    case "for":
    case "while":
      return LOOP_PATHS;
    case "chain": {
      const { operator } = e.links[0];
      return operator === "&&" || operator === "||" || operator === "??" ? e.links.length + 1 : 0;
    }
    default:
      return 0;
  }
}

/** A ref's live range, measured in the paths counted so far: at its declaration, and the most at any use. */
interface LiveRange {
  readonly start: number;
  end: number;
}

/** Follows a walk over the tree. */
export class Crowding {
  readonly crowded = new Set<Local>();
  private readonly lives = new Map<Local, LiveRange>();
  /** The refs written, of which each open fork has the last so many. */
  private readonly writes: Local[] = [];
  private readonly forks: { readonly firstWrite: number; readonly paths: number }[] = [];
  private nodes = 0;
  private paths = 0;

  countNode(): void {
    this.nodes++;
  }

  declare(ref: Local): void {
    this.lives.set(ref, { start: this.paths, end: this.paths });
  }

  use(ref: Local, writes: boolean): void {
    const life = this.lives.get(ref);
    if (life !== undefined) life.end = Math.max(life.end, this.paths);
    if (writes) this.writes.push(ref);
  }

  enter(paths: number): void {
    this.forks.push({ firstWrite: this.writes.length, paths: this.paths });
    this.paths += paths;
  }

  leave(e: Expression): void {
    const fork = this.forks.pop();
    if (fork === undefined) return;
    const isLoop = e.kind === "for" || e.kind === "while";
    // A loop is a call, so its paths move only the refs that it uses.
    if (isLoop) this.paths = fork.paths;
    if (this.writes.length - fork.firstWrite <= MAX_WRITTEN) return;
    const isOuter = (ref: Local): boolean => (this.lives.get(ref)?.start ?? Infinity) <= fork.paths;
    const written = [...new Set(this.writes.splice(fork.firstWrite))].filter(isOuter);
    // A loop packs its refs by itself.
    const fits = written.length <= MAX_WRITTEN || isLoop;
    for (const ref of written) {
      if (fits) this.writes.push(ref);
      else this.crowded.add(ref);
    }
  }

  /** At the end of the scopes of all the refs declared so far. */
  finish(): void {
    const lasting = [...this.lives].filter(([, { start, end }]) => end - start > FEW_PATHS);
    const moves = lasting.reduce((sum, [, { start, end }]) => sum + end - start, 0);
    if (lasting.length > FEW_REFS && moves > MOVES_PER_NODE * this.nodes) {
      for (const [ref] of lasting) this.crowded.add(ref);
    }
    this.lives.clear();
    this.writes.length = 0;
    this.nodes = 0;
  }
}
