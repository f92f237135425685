// Lines from a terminal, with editing, or from a pipe, without prompts.
import { clearScreenDown, createInterface, cursorTo, type Interface, moveCursor } from "node:readline";
import { CANCELLED, type Lines } from "./gather.ts";
import { addToHistory, HISTORY_SIZE, readHistory } from "./history.ts";

export interface PromptHandlers {
  readonly complete: (line: string) => [string[], string];
  /** For Ctrl-C while no line is being asked for. */
  readonly interrupt: () => void;
}

type Line = string | null | typeof CANCELLED;

export class Prompt implements Lines {
  readonly isTerminal = process.stdin.isTTY === true && process.stdout.isTTY === true;
  readonly waiting: string[] = [];
  private readonly editor: Interface;
  private deliver: ((line: Line) => void) | null = null;
  private isClosed = false;
  private isAtLineStart = true;

  constructor({ complete, interrupt }: PromptHandlers) {
    const { isTerminal } = this;
    const editing = { output: process.stdout, completer: complete, historySize: HISTORY_SIZE };
    this.editor = createInterface({
      input: process.stdin,
      terminal: isTerminal,
      crlfDelay: Number.POSITIVE_INFINITY,
      ...(isTerminal && { ...editing, history: readHistory() }),
    });
    this.editor.on("line", (line) => {
      if (isTerminal && line.trim() !== "") addToHistory(line);
      this.waiting.push(line);
      // The other lines of the same paste come before the promise's continuation.
      if (this.deliver !== null) this.give(this.waiting.shift() ?? null);
    });
    this.editor.on("close", () => {
      this.isClosed = true;
      if (isTerminal && this.deliver !== null) process.stdout.write("\n");
      this.give(null);
    });
    const onInterrupt = (): void => {
      if (isTerminal) this.dropTyped();
      if (this.deliver === null) interrupt();
      else this.give(CANCELLED);
    };
    this.editor.on("SIGINT", onInterrupt);
    // Readline pauses when the shell is put in the background.
    this.editor.on("SIGCONT", () => this.editor.prompt(true));
    process.on("SIGINT", onInterrupt);
  }

  next(isFirst: boolean): Promise<Line> {
    if (this.waiting.length > 0 || this.isClosed) return Promise.resolve(this.waiting.shift() ?? null);
    if (this.isTerminal) {
      this.endLine();
      this.editor.setPrompt(isFirst ? "bran> " : "  ... ");
      this.editor.prompt(true);
    }
    return new Promise((resolve) => {
      this.deliver = resolve;
    });
  }

  /** Writes to the terminal, above the line that is being typed. */
  show(descriptor: 1 | 2, text: string): void {
    const { stdout, stderr } = process;
    if (this.deliver === null) {
      (descriptor === 1 ? stdout : stderr).write(text);
      this.isAtLineStart = text.endsWith("\n");
      return;
    }
    const { rows } = this.editor.getCursorPos();
    moveCursor(stdout, 0, -rows);
    cursorTo(stdout, 0);
    clearScreenDown(stdout);
    (descriptor === 1 ? stdout : stderr).write(text);
    // Readline goes up by as many rows as it last drew.
    stdout.write("\n".repeat(rows + (text.endsWith("\n") ? 0 : 1)));
    this.editor.prompt(true);
  }

  /** Ends a line that a program's output has left open. */
  endLine(): void {
    if (!this.isAtLineStart) process.stdout.write("\n");
    this.isAtLineStart = true;
  }

  close(): void {
    this.editor.close();
    process.stdin.destroy();
  }

  private dropTyped(): void {
    this.waiting.length = 0;
    if (this.isClosed) return;
    if (this.deliver !== null) this.editor.write(null, { ctrl: true, name: "e" });
    process.stdout.write("^C\n");
    // Readline has no call that empties its line without rubbing it out on the screen.
    Object.assign(this.editor, { line: "", cursor: 0, prevRows: 0, historyIndex: -1 });
  }

  private give(line: Line): void {
    const { deliver } = this;
    this.deliver = null;
    deliver?.(line);
  }
}
