import { delimiter, dirname, join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { releases } from "../support/otp.mjs";
import { branScript, run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const [CTRL_C, CTRL_D, UP] = ["\x03", "\x04", "\x1b[A"];
const PROMPT = "bran> $";

const FIRST = [
  ["", PROMPT],
  ["var counter = ref 1\r", `ref 1\n.*int ref.*${PROMPT}`],
  ["def double x =\r", "\\.\\.\\. $"],
  ["  x * 2\r", "\\.\\.\\. $"],
  ["\r", `def double : int -> int.*${PROMPT}`],
  ["def rec spin () = spin ()\r", `<fun>.*${PROMPT}`],
  ['counter := 5; print_endline ("go" ^ "ing"); spin ()\r', "going"],
  [CTRL_C, `Interrupted.*${PROMPT}`],
  // This loop spends most of its time in sweeps, which take the entries out of the dictionary.
  ["var kept = (List.init 5000 (fun n -> var r = ref 0; r := 1; r end), [|0|], [|0.0|])\r", `float array.*${PROMPT}`],
  ["var (refs, ints, floats) = kept\r", `var floats.*${PROMPT}`],
  ["ints.(0) <- 2; floats.(0) <- 3.0\r", `unit.*${PROMPT}`],
  ...[1, 2, 3].flatMap(() => [
    [
      'for n = 1 to 1 lsl 40 do List.hd (List.rev [ref 0, ref 0]) := n; if n = 20000 then print_endline ("swe" ^ "pt") end end\r',
      "swept",
    ],
    [CTRL_C, `Interrupted.*${PROMPT}`],
  ]),
  [
    "(List.fold_left (fun n r -> n + !r end) 0 refs, ints, floats)\r",
    `5000, \\[\\|2\\|\\], \\[\\|3.0\\|\\].*${PROMPT}`,
  ],
  ["doub", "doub"],
  ["\t", "le"],
  [" !counter\r", `- : int = 10\n.*${PROMPT}`],
  [
    'var p = Process.spawn_link (fun () -> receive (s : string) -> print_endline (s ^ "!") end end)\r',
    `pid.*${PROMPT}`,
  ],
  ['print_endline ("wait" ^ "ing"); receive (n : int) -> n end\r', "waiting"],
  [CTRL_C, `Interrupted.*${PROMPT}`],
  ['send p "alive"\r', `alive!.*${PROMPT}`],
  ["(1 +\r", "\\.\\.\\. $"],
  ["half", "half"],
  [CTRL_C, `\\^C\n.*${PROMPT}`],
  ["List.fold_l", "fold_l"],
  ["\t", "eft"],
  [CTRL_C, PROMPT],
  [":ty", ":ty"],
  ["\t", "pe"],
  [" counter\r", `- : int ref\n.*${PROMPT}`],
  ['spawn (fun () -> receive after 300 -> print_endline ("la" ^ "ter") end end)\r', `later\n.*${PROMPT}`],
  ["6 * 7\r", `- : int = 42.*${PROMPT}`],
  [CTRL_D, ""],
];

const SECOND = [
  ["", PROMPT],
  [UP, "6 \\* 7"],
  ["\r", `- : int = 42.*${PROMPT}`],
  [":quit\r", ""],
];

t.setTimeout(300_000);

for (const release of releases()) {
  t.test(`the shell on a terminal, on OTP ${release.name}`, async (t) => {
    const cwd = scratch();
    const env = { PATH: dirname(release.erl) + delimiter + process.env.PATH, XDG_STATE_HOME: cwd, TERM: "xterm" };
    const command = [join(root, "test/integration/repl/terminal.py"), process.execPath, branScript, "repl"];
    for (const steps of [FIRST, SECOND]) {
      const { status, stderr } = run("python3", command, { cwd, env, input: JSON.stringify(steps), timeout: 60_000 });
      t.same({ status, stderr }, { status: 0, stderr: "" });
    }
  });
}
