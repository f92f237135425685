import { dirname } from "node:path";
import { cachedRelease, installedRelease, SOURCES, sourceOf } from "../../scripts/otp-cache.mjs";

const OLDEST_RELEASE = 25;

let found;

/**
 * The Erlang/OTP releases to test on, oldest first, as `{ name, erl, erlc, root }`: `name` is the release's number and
 * `root` its `code:root_dir()`. They are those of the cache, or else the one on the PATH.
 * `OTP_RELEASES="25 29"` picks among the cached ones, and it is an error if one is missing. `latest` is whichever
 * release Debian's unstable suite had.
 */
export function releases() {
  found ??= findReleases();
  return found;
}

/** For the longest checks: only the newest release, if `npm test` chose the releases itself. */
export function releasesForLongChecks() {
  return process.env.OTP_RELEASES_ARE_DEFAULT ? releases().slice(-1) : releases();
}

/** The words of `OTP_RELEASES`. */
export function wantedReleases() {
  return process.env.OTP_RELEASES?.split(/[\s,]+/).filter(Boolean) ?? [];
}

function cachedReleases() {
  return SOURCES.map(({ slot }) => cachedRelease(slot)).filter(Boolean);
}

function namedRelease(word) {
  const release = word === "latest" ? cachedRelease(word) : cachedReleases().find(({ name }) => name === word);
  if (release !== undefined) return release;
  const source = sourceOf(word);
  if (source === undefined)
    throw new Error(`OTP_RELEASES names ${word}, which is none of ${SOURCES.map(({ name }) => name).join(", ")}.`);
  const other = cachedRelease(source.slot);
  const cause = other ? `${dirname(other.erl)} holds OTP ${other.name} instead` : `run \`npm run otp ${word}\``;
  throw new Error(`OTP_RELEASES names ${word}, which is not unpacked: ${cause}.`);
}

function findReleases() {
  const wanted = wantedReleases();
  const cached = wanted.length > 0 ? wanted.map(namedRelease) : cachedReleases();
  if (cached.length > 0) return cached.sort((one, other) => one.name - other.name);
  const installed = installedRelease();
  if (installed !== undefined && Number(installed.name) >= OLDEST_RELEASE) return [installed];
  throw new Error(
    `The tests need Erlang/OTP ${OLDEST_RELEASE} or later, and found ${installed ? `OTP ${installed.name}` : "none"}. ` +
      "On Debian, run `npm run otp`. Elsewhere, install Erlang (`brew install erlang`, `apt install erlang`, " +
      "or see erlang.org/downloads) so that `erl` and `erlc` are on the PATH.",
  );
}
