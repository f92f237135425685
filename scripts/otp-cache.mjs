// Where the project keeps the Erlang/OTP releases it tests on, and how it finds them again.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";

/** Each folder of the cache, with the Debian suite whose Erlang packages fill it. */
export const SUITES = new Map([
  ["25", "bookworm"],
  ["27", "trixie"],
  ["latest", "sid"],
]);

export function cacheFolder() {
  const { BRAN_OTP_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(BRAN_OTP_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "bran-otp"));
}

/** The release unpacked in one folder of the cache, if it is there. */
export function cachedRelease(slot) {
  const home = join(cacheFolder(), slot);
  const erl = join(home, "bin", "erl");
  if (!existsSync(erl)) return undefined;
  const root = join(home, "root", "usr", "lib", "erlang");
  const name = readdirSync(join(root, "releases")).find((entry) => /^\d+$/.test(entry)) ?? slot;
  return { name, erl, erlc: join(home, "bin", "erlc"), root };
}

/** The release whose `erl` is on the PATH, if there is one. */
export function installedRelease() {
  const folder = (process.env.PATH ?? "").split(delimiter).find((entry) => entry && existsSync(join(entry, "erl")));
  if (folder === undefined) return undefined;
  const erl = join(folder, "erl");
  const question = 'io:format("~s~n~ts~n", [erlang:system_info(otp_release), code:root_dir()]), halt().';
  const { status, stdout } = spawnSync(erl, ["-noshell", "-eval", question], { encoding: "utf8" });
  if (status !== 0) return undefined;
  const [name, root] = stdout.split("\n");
  return { name, erl, erlc: join(folder, "erlc"), root };
}
