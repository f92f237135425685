/**
 * Settings for `fc.assert`. `FUZZ_SCALE` multiplies the number of runs and `FUZZ_SEED` replaces the seed, so that a
 * quick test is also the long one.
 */
export function fuzzing(seed, quickRuns) {
  return { seed: wholeNumber("FUZZ_SEED", seed), numRuns: quickRuns * wholeNumber("FUZZ_SCALE", 1) };
}

function wholeNumber(variable, otherwise) {
  const text = process.env[variable];
  if (text === undefined) return otherwise;
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`${variable} must be a whole number above 0, not "${text}"`);
  return Number(text);
}
