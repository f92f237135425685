// A bundle of its own, so that chalk is loaded only when there is something to show on a terminal.
import { Chalk, chalkStderr } from "chalk";
import type { Style } from "../../diagnostics/render.ts";

/** Of this process's standard error. */
export const HAS_COLOURS: boolean = chalkStderr.level > 0;

// The server colours text for a terminal that it cannot see.
const chalk = new Chalk({ level: 1 });

export const COLOURED: Style = {
  error: chalk.bold.red,
  warning: chalk.bold.yellow,
  note: chalk.bold.cyan,
  hint: chalk.bold.green,
  emphasis: chalk.bold,
  gutter: chalk.blue,
};
