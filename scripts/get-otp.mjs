// `npm run otp [25|26|27|28|29]...` unpacks Erlang/OTP releases into the cache, from Debian's or conda-forge's packages.
// It needs no privileges, changes nothing outside the cache, and leaves an unpacked release alone.
import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { userInfo } from "node:os";
import { dirname, join } from "node:path";
import { cachedRelease, cacheFolder, SOURCES, sourceOf } from "./otp-cache.mjs";

const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";
const PACKAGES = [
  "erlang-base",
  "erlang-crypto",
  "erlang-dev",
  "erlang-eunit",
  "erlang-src",
  "erlang-tools",
  "patchelf",
];
const NATIVE_PROGRAMS = ["beam.smp", "epmd", "erl_child_setup", "erlc", "erlexec", "escript", "inet_gethost"];

function run(command, args) {
  return execFileSync(command, args, { encoding: "utf8", stdio: ["ignore", "pipe", "pipe"], maxBuffer: 1 << 26 });
}

/** The Debian archive that this machine's apt uses, if it uses one. */
function debianMirror() {
  if (!existsSync(KEYRING)) return undefined;
  try {
    const addresses = run("apt-get", ["indextargets", "--no-release-info", "--format", "$(REPO_URI)"]).split("\n");
    return addresses.find((address) => /\/debian\/?$/.test(address));
  } catch {
    return undefined;
  }
}

/** Apt is given a state of its own in which nothing is installed, so it also fetches the suite's C library. */
function download(mirror, suite, folder) {
  const archives = join(folder, "archives");
  for (const part of ["lists/partial", "archives/partial", "parts"]) mkdirSync(join(folder, part), { recursive: true });
  writeFileSync(join(folder, "status"), "");
  writeFileSync(join(folder, "sources.list"), `deb [signed-by=${KEYRING}] ${mirror} ${suite} main\n`);
  const settings = Object.entries({
    "Dir::Etc::SourceList": join(folder, "sources.list"),
    "Dir::Etc::SourceParts": join(folder, "parts"),
    "Dir::State::Lists": join(folder, "lists"),
    "Dir::State::status": join(folder, "status"),
    "Dir::Cache": folder,
    "APT::Sandbox::User": userInfo().username,
    "Debug::NoLocking": "true",
  }).flatMap(([name, value]) => ["-o", `${name}=${value}`]);
  run("apt-get", [...settings, "update", "--error-on=any"]);
  run("apt-get", [...settings, "install", "--yes", "--download-only", "--no-install-recommends", ...PACKAGES]);
  return readdirSync(archives)
    .filter((name) => name.endsWith(".deb"))
    .map((name) => join(archives, name));
}

/** The folders, below an unpacked root, that hold its shared libraries, and its dynamic loader. */
function findLibraries(unpacked) {
  const folders = ["usr/lib", "lib"]
    .filter((parent) => existsSync(join(unpacked, parent)))
    .flatMap((parent) => readdirSync(join(unpacked, parent)).map((name) => join(parent, name)))
    .filter((folder) => folder.includes("-linux-gnu"));
  const files = folders.flatMap((folder) => readdirSync(join(unpacked, folder)).map((name) => join(folder, name)));
  return { folders, loader: files.find((file) => /\/ld-linux[^/]*\.so\.\d+$/.test(file)) };
}

function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function writeLauncher(path, program, variables) {
  const exports = Object.entries(variables).map(([name, value]) => `export ${name}=${quoted(value)}\n`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `#!/bin/sh\n${exports.join("")}exec ${quoted(program)} "$@"\n`, { mode: 0o755 });
}

/** Prepares the release in `staging` to run from `home`, on its own C library, which may be newer than the host's. */
function relocate(staging, home) {
  const [now, later] = [join(staging, "root"), join(home, "root")];
  const { folders, loader } = findLibraries(now);
  const searchPath = (base) => folders.map((folder) => join(base, folder)).join(":");
  const otp = "usr/lib/erlang";
  const erts = readdirSync(join(now, otp)).find((name) => name.startsWith("erts-"));
  const bin = join(otp, erts, "bin");
  const patchelf = ["--library-path", searchPath(now), join(now, "usr/bin/patchelf")];
  const changes = ["--set-interpreter", join(later, loader), "--force-rpath", "--set-rpath", searchPath(later)];
  for (const program of NATIVE_PROGRAMS) run(join(now, loader), [...patchelf, ...changes, join(now, bin, program)]);

  const erl = join(home, "bin", "erl");
  const vm = { ROOTDIR: join(later, otp), BINDIR: join(later, bin), EMU: "beam", PROGNAME: "erl" };
  writeLauncher(join(staging, "bin", "erl"), join(later, bin, "erlexec"), vm);
  for (const tool of ["erlc", "escript"]) {
    writeLauncher(join(staging, "bin", tool), join(later, bin, tool), { ERLC_EMULATOR: erl, ESCRIPT_EMULATOR: erl });
  }
}

/** The release appears in the cache by one rename, so an interrupted or a simultaneous run does no harm. */
function unpackFromDebian({ slot, suite }) {
  const mirror = debianMirror();
  if (mirror === undefined) throw new Error("it comes from Debian's archive, which this machine does not use");
  const home = join(cacheFolder(), slot);
  const work = mkdtempSync(`${home}.partial-`);
  try {
    const staging = join(work, "release");
    mkdirSync(staging);
    for (const archive of download(mirror, suite, work)) run("dpkg-deb", ["-x", archive, join(staging, "root")]);
    relocate(staging, home);
    if (cachedRelease(slot) !== undefined) return;
    rmSync(home, { recursive: true, force: true });
    renameSync(staging, home);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

/** A conda prefix cannot be renamed, so it stays in a folder of its own, and a link to it is made once it is whole. */
function unpackFromCondaForge({ name, slot }) {
  const home = join(cacheFolder(), slot);
  const work = mkdtempSync(`${home}.conda-`);
  const prefix = join(work, "prefix");
  let isLinked = false;
  try {
    run("micromamba", ["create", "--yes", "--quiet", "--prefix", prefix, "--channel", "conda-forge", `erlang=${name}`]);
    if (cachedRelease(slot) !== undefined) return;
    rmSync(home, { recursive: true, force: true });
    symlinkSync(prefix, home);
    isLinked = true;
  } catch (error) {
    if (error.code !== "ENOENT" || error.path !== "micromamba") throw error;
    throw new Error("it comes from conda-forge, which needs `micromamba` on the PATH (see mamba.readthedocs.io)");
  } finally {
    if (!isLinked) rmSync(work, { recursive: true, force: true });
  }
}

const wanted = process.argv.length > 2 ? process.argv.slice(2).map(sourceOf) : SOURCES;
if (wanted.includes(undefined)) {
  console.error(`usage: get-otp.mjs [${SOURCES.map(({ name }) => name).join("|")}]...`);
  process.exit(2);
}
for (const source of wanted.filter(({ slot }) => cachedRelease(slot) === undefined)) {
  console.error(`Unpacking Erlang/OTP ${source.name} into ${join(cacheFolder(), source.slot)}`);
  try {
    mkdirSync(cacheFolder(), { recursive: true });
    if (source.suite === undefined) unpackFromCondaForge(source);
    else unpackFromDebian(source);
  } catch (error) {
    console.error(`Could not unpack Erlang/OTP ${source.name}: ${error.stderr?.trim() || error.message}`);
    process.exitCode = 1;
  }
}
