/** The only error that the reader throws. Its message is one line, and safe to print. */
export class BeamError extends Error {
  override readonly name = "BeamError";
}

export function damaged(problem: string): BeamError {
  return new BeamError(`damaged .beam file: ${problem}`);
}

export function overLimit(problem: string): BeamError {
  return new BeamError(`too large to read: ${problem}`);
}
