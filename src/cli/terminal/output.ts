// All that a command prints goes through here: to this process's streams, or in the server, to a record for the client.
import type { Style } from "../../diagnostics/render.ts";
import type { Installation } from "../installation.ts";
import { drawProgress, wantsColour, writeAll } from "./streams.ts";

/** Gives plain text for null. */
export type Styled = (style: Style | null) => string;

export interface Output {
  write(descriptor: 1 | 2, text: string): void;
  writeStyled(render: Styled, installation: Installation): void;
  progress(line: string | null): void;
}

const STREAMS: Output = {
  write: writeAll,
  writeStyled: (render, installation) =>
    writeAll(2, render(wantsColour(installation) ? installation.load("colour").COLOURED : null)),
  progress: drawProgress,
};

let output = STREAMS;

/** Null stands for the standard streams. */
export function redirectOutput(next: Output | null): void {
  output = next ?? STREAMS;
}

export function writeOut(text: string): void {
  output.write(1, text);
}

export function writeError(text: string): void {
  output.write(2, text);
}

/** To standard error, in colour if that is a terminal. */
export function writeStyled(render: Styled, installation: Installation): void {
  output.writeStyled(render, installation);
}

/** On a terminal, shows a line in place of the last such. Null erases it. */
export function showProgress(line: string | null): void {
  output.progress(line);
}
