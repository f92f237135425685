// Processes and messages. A child runs to its end when its parent first waits, which is one of the schedules that the VM
// may choose; the programs are written so that all give the same result.
import { apply } from "./calls.mjs";
import { exceptionOf, handling } from "./exceptions.mjs";
import { armFor, matches } from "./patterns.mjs";
import { atom, leaveOut, NONE, opaque, raise, some, tagged, tuple, UNIT } from "./terms.mjs";

/** The VM really waits this long, at most, in one call. */
const MAX_WAITED_MS = 10n;

/** Each of `queue` is `{ term }`, so that equal messages can be told apart. `values` are its top-level `var`s. */
export const newProcess = () => opaque("pid", { queue: [], values: new Map(), scope: null, children: [] });

function spawn(it, action) {
  const child = Object.assign(newProcess(), { action });
  it.process.children.push(child);
  return child;
}

/** Says whether there were any. */
function runChildren(it) {
  const parent = it.process;
  const children = parent.children.splice(0);
  for (const child of children) {
    it.process = child;
    child.reason = handling(
      () => {
        apply(child.action, UNIT);
        return atom("normal");
      },
      (raised) =>
        raised.kind === "exit" ? tagged("Process.Other", raised.reason) : tagged("Process.Raised", exceptionOf(raised)),
    );
  }
  it.process = parent;
  return children.length > 0;
}

function send(process, term) {
  process.queue.push({ term });
  return UNIT;
}

/**
 * Takes the oldest message that `choose` gives a result for, and gives that; or undefined, when the time is up.
 * `mayFit` says, without running a guard, whether `choose` could want a message.
 */
function take(it, { mailbox, timeout, choose, mayFit }) {
  const { queue } = it.process;
  if (mailbox !== null && mailbox.owner !== it.process) raise("Pervasives.Not_owner");
  const contents = ({ term }) =>
    mailbox === null ? term : term.items?.[0] === mailbox.key ? term.items[1] : undefined;
  let seen = 0;
  do {
    const snapshot = [...queue];
    for (const message of snapshot.slice(seen)) {
      if (contents(message) === undefined) continue;
      const chosen = choose(contents(message));
      if (snapshot.some((each, i) => queue[i] !== each)) leaveOut("a guard takes a message");
      if (chosen === undefined) continue;
      queue.splice(queue.indexOf(message), 1);
      return chosen;
    }
    seen = queue.length;
    const added = queue.slice(snapshot.length).map(contents);
    if (added.some((term) => term !== undefined && mayFit(term))) leaveOut("a guard sends a message");
  } while (runChildren(it));
  it.waited += timeout ?? MAX_WAITED_MS + 1n;
  return it.waited > MAX_WAITED_MS ? leaveOut("waits") : undefined;
}

export const rules = {
  /** As in Erlang, the timeout is evaluated before any message is looked at. */
  receive(it, { mailbox: named, arms, after }, env) {
    const mailbox = named && it.evaluate(named, env);
    if (mailbox !== null && mailbox.owner !== it.process) raise("Pervasives.Not_owner");
    const arm = take(it, {
      mailbox,
      timeout: after && it.evaluate(after.timeout, env),
      choose: (term) => armFor(it, arms, term, env, mailbox === null),
      mayFit: (term) => arms.some(({ pattern }) => matches(it, pattern, term, env.inside(), mailbox === null)),
    });
    return it.evaluate((arm ?? after).body, env);
  },
};

export const functions = {
  "Pervasives.self": (it, _unit) => it.process,
  "Pervasives.spawn": spawn,
  "Pervasives.send": (_, process, term) => send(process, term),
  "Base.make_ref": (_, _unit) => opaque("reference"),
  "Mailbox.create": (it, _unit) => opaque("mailbox", { owner: it.process, key: opaque("reference") }),
  "Mailbox.send": (_, { owner, key }, term) => send(owner, tuple(key, term)),
  "Mailbox.take_for": (it, timeout, mailbox) =>
    take(it, { mailbox, timeout, choose: some, mayFit: () => true }) ?? NONE,
  "Process.spawn_monitor"(it, action) {
    const child = spawn(it, action);
    return tuple(child, opaque("reference", { child }));
  },
  "Process.wait"(it, { child }) {
    runChildren(it);
    return child.reason;
  },
};
