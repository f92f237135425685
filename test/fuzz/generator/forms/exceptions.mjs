// Raising and handling, in all three of Erlang's classes.
import { arm, arms, pattern } from "../patterns.mjs";
import { forms, oneOf } from "../template.mjs";
import { show } from "./showing.mjs";

/** `Probe.fail` marks the stack trace, so that it shows whether the trace was kept. */
const failure = oneOf(
  "raise {Stop|Not_found}",
  "raise {exn}",
  "raise (Carry {int})",
  "{failwith|invalid_arg} {string}",
  "{exit|Exn.throw} {int}",
  "{exit|Exn.throw} 1",
  "Probe.fail {@exit|@throw} 1 {1|2|3}",
  "Probe.fail @error {exn} {1|2|3}",
);

const raising = (g) => g.written(failure);

export function attempt(g, type) {
  const body = `${g.of("unit")}; (if ${g.of("bool")} then ${raising(g)} end); ${g.of(type)}`;
  const some = arms(g, () => pattern(g, "exn", true), type);
  return `try ${body} with ${some} ${
    g.oneIn(4)
      ? ""
      : arm(
          g,
          () => g.bind("exn"),
          type,
          () => "",
        )
  } end`;
}

/** The arms for a value may raise too, which those for an exception must not catch. */
function catchingMatch(g, type) {
  const subject = `(${g.of("unit")}; (if ${g.of("bool")} then ${raising(g)} end); ${g.of("int")})`;
  const caught = arms(g, () => `exception (${pattern(g, "exn", true)})`, type);
  const zero = `| 0 -> ${g.of("unit")}; ${g.oneIn(2) ? raising(g) : g.of(type)}`;
  return `match ${subject} with ${zero} ${caught} ${arm(
    g,
    () => g.bind("int"),
    type,
    () => "",
  )} end`;
}

/** An exception in scope, by a way that the compiler may or may not see through. */
function copy(g) {
  const name = g.local("exn") ?? "Stop";
  return g.pick([
    () => name,
    () => `(if ${g.of("bool")} then ${name} else ${g.local("exn") ?? "Stop"} end)`,
    () => `(Probe.opaque ${name})`,
    () => `(fst (${name}, 0))`,
    () => `(!(ref ${name}))`,
    () => `(match ${name} with | Exit x -> Exit x | Throw x -> Throw x | Carry n -> Carry n | other -> other end)`,
    () => g.of("exn"),
  ])();
}

const RAISES_AGAIN = [
  (text) => text,
  (text) => text,
  (text) => text,
  (text) => `for _ = 1 to 2 do ${text} end`,
  (text) => `while true do ${text} end`,
  (text) => `(fun () -> ${text} end) ()`,
  (text) => `try ${text} with Letter _ -> () end`,
];

function nestedHandlers(g, depth) {
  if (depth === 0) return `(${g.pick(RAISES_AGAIN)(`(raise ${copy(g)})`)})`;
  const body = raising(g);
  const name = g.bind("exn");
  return `(try ${body} with ${name} -> ${g.oneIn(3) ? `${g.of("unit")}; ` : ""}${nestedHandlers(g, depth - 1)} end)`;
}

/** Only Erlang can see the class and the trace. */
const endingShown = (form) => (g, type) =>
  `${show([`Probe.ending (fun () -> ${g.written(form, "unit")} end)`])}; ${g.of(type)}`;

export const anyType = forms(
  attempt,
  oneOf(attempt, catchingMatch),
  endingShown((g) => nestedHandlers(g, 1 + g.below(3))),
  oneOf(
    (g, type) => `if ${g.of("bool")} && ${g.of("bool")} then ${raising(g)} else ${g.of(type)} end`,
    "Exn.protect ~finally:(fun () -> {unit} end) (fun () -> {T} end)",
    endingShown(attempt),
  ),
);

export const byType = {
  unit: forms("assert {bool} || {bool}"),
  exn: forms(
    "Carry {int}",
    "Failure {string}",
    "Letter {char}",
    (g) => `Own_${g.module.stem} ${g.of("int")}`,
    (g) => `try ${raising(g)} with caught -> caught end`,
  ),
};
