// A bundle of its own, so that chalk is loaded only when there is something to show on a terminal.
import { chalkStderr as chalk } from "chalk";
import type { Style } from "../diagnostics/render.ts";

export const COLOURED: Style = {
  error: chalk.bold.red,
  warning: chalk.bold.yellow,
  note: chalk.bold.cyan,
  hint: chalk.bold.green,
  emphasis: chalk.bold,
  gutter: chalk.blue,
};
