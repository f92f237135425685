// Sending and receiving within one process.
import { arm, arms, pattern } from "../patterns.mjs";
import { forms, oneOf } from "../template.mjs";
import { fittingArms } from "./bits.mjs";
import { ranged } from "./numbers.mjs";

/** A plain `receive` tests only a message's outer shape, so these are types whose shapes say enough. */
export const MESSAGE_TYPES = [
  ...["int", "int", "shape", "shape", "binary", "bitstring", "string", "float", "bool"],
  ...["int * int", "int * float", "int list", "int option", "point", "(int, int) map", "int array"],
];

/** For a message that is sure to come. The VM's own timers stop short of 2^32 ms. */
export function longTimeout(g) {
  const long = g.pick(["60000", "4294967295", "4294967296", "5184000000", "576460752303423488", `${2n ** 70n}`]);
  return g.oneIn(2) ? `(${long} + (${g.local("int") ?? "Probe.opaque 1"} land 7))` : long;
}

const newTimeout = oneOf("0", "0", "0", "1", "({int} land 1)", "(Probe.opaque 0)", (g) =>
  g.oneIn(2) ? `(${g.local("int") ?? 0} land 1)` : `(${g.module.stem}_count - 2)`,
);

/** In the scope, a `timeout` is an int that is 0 or 1. */
const shortTimeout = (g) => (g.below(4) ? g.local("timeout") : undefined) ?? newTimeout(g);

/** Some run in the VM's own loop, and the others on a copy of the queue. */
export const receiveGuard = oneOf(
  "",
  "",
  (g) => ` when ${ranged(g, 1)} > ${g.leaf("int")}`,
  (g) => ` when is_integer ${g.local("int") ?? "@a"} && ${g.local("int") ?? 1} <> ${g.literal("int")}`,
  (g) => ` when ${g.literal("int -> int")} ${g.leaf("int")} > 1`,
  " when {bool}",
  " when ({unit}; {bool})",
);

/** A way to send and receive: `{ start, sent, send, receive }`. */
function ownQueue(g) {
  return { start: "", sent: g.pick(MESSAGE_TYPES), send: "send (self ())", receive: "receive" };
}

function mailbox(g) {
  const [name, sent] = [g.fresh(), g.oneIn(2) ? g.anyType() : "int"];
  const box = sent === "int" ? g.of("int mailbox") : `(Mailbox.create () : (${sent}) mailbox)`;
  if (sent === "int") g.bind("int mailbox", name);
  return { start: `var ${name} = ${box}; `, sent, send: `Mailbox.send ${name}`, receive: `receive in ${name} with` };
}

function exchange(g, type, { start, sent, send, receive }) {
  const source = g.oneIn(4) ? g.of("int") : null;
  const timeout = source === null ? "" : `var ${g.bind("timeout")} = ${source} land 1; `;
  const sends = g.repeat(0, 3, () => `${send} (${g.of(sent)} : ${sent}); `);
  const some = arms(
    g,
    () => `(${pattern(g, sent, true)} : ${sent})`,
    type,
    () => receiveGuard(g),
  );
  const head = `${start}${timeout}${sends.join("")}${receive} ${some}`;
  if (sends.length === 0 || !g.oneIn(3)) return `${head} after ${shortTimeout(g)} -> ${g.of(type)} end`;
  const last = arm(
    g,
    () => g.parameter(sent),
    type,
    () => "",
  );
  return `${head} ${last} ${g.oneIn(2) ? `after ${longTimeout(g)} -> ${g.of(type)}` : ""} end`;
}

export const plainReceive = (g, type) => exchange(g, type, ownQueue(g));

/** Equal messages, of which a guard that counts may choose any. */
function twins(g, type) {
  const { start, sent, send, receive } = g.pick([ownQueue, mailbox])(g);
  const values = [g.of(sent), g.of(sent)];
  const names = [g.fresh(), g.fresh()];
  const sends = [0, 1, 0, ...g.repeat(0, 2, () => g.below(2))].map((index) => `${send} ${names[index]}; `);
  const seen = g.fresh();
  const guard = () => ` when (incr ${seen}; ${g.oneIn(4) ? `${g.of("unit")}; ` : ""}!${seen} > ${g.below(4)})`;
  const prelude = `${start}var ((${names[0]} : ${sent}), ${names[1]}) = (${values.join(", ")}); var ${seen} = ref 0; `;
  const taken = arm(g, () => g.parameter(sent), type, guard);
  return `${prelude}${sends.join("")}${receive} ${taken} after ${shortTimeout(g)} -> ${g.of(type)} end`;
}

function bitFields(g, type) {
  const { value, arms } = fittingArms(g, type, () => receiveGuard(g));
  return `send (self ()) ${value}; receive ${arms} after ${shortTimeout(g)} -> ${g.of(type)} end`;
}

/** To this process, or to one that waits for it or has ended. */
function sending(g) {
  const sent = g.pick(MESSAGE_TYPES);
  return `send ${g.local("pid") ?? "(self ())"} (${g.of(sent)} : ${sent})`;
}

export const anyType = [
  plainReceive,
  (g, type) => exchange(g, type, mailbox(g)),
  oneOf(twins, twins, bitFields, bitFields, (g, type) => `receive after ${shortTimeout(g)} -> ${g.of(type)} end`),
];

export const byType = {
  unit: [oneOf(sending, "Mailbox.send {int mailbox} {int}")],
  "int option": forms("Mailbox.take_for 0 {int mailbox}"),
  "int mailbox": [
    (g) => {
      const box = g.of("int mailbox");
      const name = g.bind("int mailbox");
      return `var ${name} = ${box}; Mailbox.send ${name} ${g.of("int")}; ${name}`;
    },
  ],
};
