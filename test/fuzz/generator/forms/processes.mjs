// Other processes. A parent does nothing between starting a child and waiting for its last act, so every schedule gives
// the same result.
import { arm, pattern } from "../patterns.mjs";
import { oneOf } from "../template.mjs";
import { longTimeout, MESSAGE_TYPES, receiveGuard } from "./messages.mjs";
import { show } from "./showing.mjs";

const after = (g, type) => (g.oneIn(3) ? "" : `after ${longTimeout(g)} -> ${g.of(type)}`);

/** Gives `Ok value` or `Error exception`, so that the child always answers. */
const work = (g, type) => `(try Ok (${g.of("unit")}; ${g.of(type)}) with failure -> Error failure end)`;

/** The child may use and write what it has taken from its parent, which for a cell raises. */
function monitored(g, type) {
  const parent = g.bind("pid");
  const monitor = g.fresh();
  const started = `Process.spawn_monitor (fun () -> ${g.of("unit")}; ${g.of(g.anyType())} end)`;
  const ending = show([`Process.wait ${monitor}`]);
  return `var ${parent} = self (); var (_, ${monitor}) = ${started}; ${ending}; ${g.of(type)}`;
}

function throughMailbox(g, type) {
  const [box, held] = [g.fresh(), g.anyType()];
  const child = `ignore (spawn do () -> Mailbox.send ${box} ${work(g, held)} end)`;
  const some = g.repeat(0, 2, () =>
    arm(
      g,
      () => `Ok ${pattern(g, held, true)}`,
      type,
      () => receiveGuard(g),
    ),
  );
  const rest = [
    arm(
      g,
      () => `Ok ${g.parameter(held)}`,
      type,
      () => "",
    ),
    arm(
      g,
      () => `Error ${g.bind("exn")}`,
      type,
      () => "",
    ),
  ];
  const waiting = `receive in ${box} with ${[...some, ...rest].join(" ")} ${after(g, type)} end`;
  return `var ${box} = Mailbox.create (); ${child}; ${waiting}`;
}

/** A request, and a reply that is known by a new reference. */
function call(g, type) {
  const [request, tag, child, sent] = [g.fresh(), g.fresh(), g.fresh(), g.pick(MESSAGE_TYPES)];
  const value = g.of(sent);
  const parent = g.bind("pid");
  const serving = g.scoped(() => `receive ${g.parameter(sent)} -> send ${parent} (Reply (${tag}, ${work(g, type)}))`);
  const server = `spawn (fun () -> ${serving} ${after(g, "unit")} end end)`;
  const start = `var (${request} : ${sent}) = ${value}; var ${parent} = self (); var ${tag} = make_ref ()`;
  const guard = g.pick([`tag = ${tag}`, `${tag} = tag && true`, `Probe.opaque tag = ${tag}`]);
  const waiting = `receive Reply (tag, answer) when ${guard} -> Exn.get answer ${after(g, type)} end`;
  return `${start}; var ${child} = ${server}; send ${child} ${request}; ${waiting}`;
}

export const anyType = [oneOf(monitored, throughMailbox, call)];

export const byType = {};
