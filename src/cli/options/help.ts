// The words that ask any command for its help. The server's client reads them too, so this file imports nothing.

const HELP_FLAGS = ["-h", "-help", "--help"];

export function asksForHelp(argv: readonly string[]): boolean {
  return argv.some((word) => HELP_FLAGS.includes(word));
}
