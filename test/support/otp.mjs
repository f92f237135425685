import { cachedRelease, installedRelease, SUITES } from "../../scripts/otp-cache.mjs";

const OLDEST_RELEASE = 25;

let found;

/**
 * The Erlang/OTP releases to test on, oldest first, as `{ name, erl, erlc, root }`: `name` is the release's number and
 * `root` its `code:root_dir()`. They are those of the cache, or else the one on the PATH.
 * `OTP_RELEASES="25 latest"` picks among the cached ones.
 */
export function releases() {
  found ??= findReleases();
  return found;
}

function findReleases() {
  const wanted = process.env.OTP_RELEASES?.split(/[\s,]+/).filter(Boolean) ?? [];
  const cached = [...SUITES.keys()].map((slot) => [slot, cachedRelease(slot)]).filter(([, release]) => release);
  if (wanted.length > 0) {
    return wanted.map((name) => {
      const entry = cached.find(([slot, release]) => slot === name || release.name === name);
      if (entry === undefined)
        throw new Error(`OTP_RELEASES names ${name}, which is not unpacked. Run \`npm run otp\`.`);
      return entry[1];
    });
  }
  if (cached.length > 0) return cached.map(([, release]) => release);
  const installed = installedRelease();
  if (installed !== undefined && Number(installed.name) >= OLDEST_RELEASE) return [installed];
  throw new Error(
    `The tests need Erlang/OTP ${OLDEST_RELEASE} or later, and found ${installed ? `OTP ${installed.name}` : "none"}. ` +
      "On Debian, run `npm run otp`. Elsewhere, install Erlang (`brew install erlang`, `apt install erlang`, " +
      "or see erlang.org/downloads) so that `erl` and `erlc` are on the PATH.",
  );
}
