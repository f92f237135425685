// Where the project keeps the Erlang/OTP releases it tests on, and how it finds them again.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";

/**
 * The supported releases, oldest first: each one's folder in the cache, and the Debian suite whose packages fill it.
 * One that no suite has comes from conda-forge. Debian's unstable suite moves on, so its folder is not named by number.
 */
export const SOURCES = [
  { name: "25", slot: "25", suite: "bookworm" },
  { name: "26", slot: "26" },
  { name: "27", slot: "27", suite: "trixie" },
  { name: "28", slot: "28" },
  { name: "29", slot: "latest", suite: "sid" },
];

/** The source of a release given by number or by folder. */
export function sourceOf(word) {
  return SOURCES.find(({ name, slot }) => word === name || word === slot);
}

export function cacheFolder() {
  const { BRAN_OTP_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(BRAN_OTP_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "bran-otp"));
}

/** The release unpacked in one folder of the cache, if it is there. Its `name` is the number that it gives itself. */
export function cachedRelease(slot) {
  const home = join(cacheFolder(), slot);
  const erl = join(home, "bin", "erl");
  const root = [join(home, "root", "usr", "lib", "erlang"), join(home, "lib", "erlang")].find((folder) =>
    existsSync(join(folder, "releases")),
  );
  if (root === undefined || !existsSync(erl)) return undefined;
  const name = readdirSync(join(root, "releases")).find((entry) => /^\d+$/.test(entry));
  return name && { name, erl, erlc: join(home, "bin", "erlc"), root: realpathSync(root) };
}

/** The release whose `erl` is on the PATH, if there is one. */
export function installedRelease() {
  const folder = (process.env.PATH ?? "").split(delimiter).find((entry) => entry && existsSync(join(entry, "erl")));
  if (folder === undefined) return undefined;
  const erl = join(folder, "erl");
  const question = 'io:format("~s~n~ts~n", [erlang:system_info(otp_release), code:root_dir()]), halt().';
  const limits = { encoding: "utf8", timeout: 60_000, killSignal: "SIGKILL" };
  const { status, stdout } = spawnSync(erl, ["-noshell", "-eval", question], limits);
  if (status !== 0) return undefined;
  const [name, root] = stdout.split("\n");
  return { name, erl, erlc: join(folder, "erlc"), root };
}
