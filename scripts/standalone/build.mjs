// `npm run standalone` writes standalone/bran for this machine's system and processor. See docs/installing.md.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { join, relative } from "node:path";
import { dependenciesAreInstalled, installDependencies } from "../dependencies.mjs";
import { takeLock } from "../lock.mjs";
import { root } from "../root.mjs";
import { fail } from "../steps.mjs";
import { EXECUTABLE_ENDING, fetchBun } from "./bun.mjs";

const ENTRIES = ["src/cli/standalone/bin.ts", "src/cli/standalone/thread.ts"];

/** The part of the package that is not JavaScript. */
const ASSETS = ["lib", "liberl-prebuilt", "integrations/mix", "integrations/rebar3_bran"];

/** Embedded too, but only the command itself reads them, so they are never unpacked. */
const TEXTS = ["docs/errors.md"];

/** Written by this build, embedded, and left beside the file for whoever passes that on. */
const NOTICES = "standalone/NOTICES.txt";

const INPUTS = [...ASSETS, ...TEXTS, "src", "examples", "scripts", "LICENSE", "package-lock.json", "tsconfig.json"];

const FLAGS = [
  "--compile",
  "--aot",
  "--root=.",
  "--loader=.br:text",
  // For a project's lint rules, which may be packages. With code from disk, only the override hides a tsconfig.json.
  "--aot-allow-code-from-disk",
  "--compile-autoload-package-json",
  `--compile-exec-argv=--no-install --tsconfig-override=${devNull}`,
  // These belong to whatever else the user keeps in the working folder.
  "--no-compile-autoload-dotenv",
  "--no-compile-autoload-bunfig",
  "--no-compile-autoload-tsconfig",
];

/**
 * Bun's runtime obeys these before any of our code runs, and has no setting against that. They are meant for the
 * user's own Bun, so in the file each gets another name of the same length.
 */
const RENAMED_VARIABLES = { BUN_OPTIONS: "BRAN_ENGINE", BUN_BE_BUN: "BRAN_IS_JS", BUN_INSPECT: "BRAN_ATTACH" };

function digestOf(paths) {
  const hash = createHash("sha256").update(`${process.platform} ${process.arch}`);
  const add = (path) => {
    const whole = join(root, path);
    if (statSync(whole).isDirectory()) for (const name of readdirSync(whole).sort()) add(`${path}/${name}`);
    else hash.update(`${path}\0${statSync(whole).size}\0`).update(readFileSync(whole));
  };
  for (const path of paths) add(path);
  return hash.digest("hex").slice(0, 16);
}

function mustRun(command, args) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2] });
  if (status !== 0) fail(`the standalone file could not be built: ${error?.message ?? `${command} failed`}`);
}

function renameVariables(file) {
  const bytes = readFileSync(file);
  for (const [name, renamed] of Object.entries(RENAMED_VARIABLES)) {
    for (let at = bytes.indexOf(name); at >= 0; at = bytes.indexOf(name, at)) bytes.write(renamed, at, "latin1");
  }
  writeFileSync(file, bytes);
  // macOS refuses a program that has changed since it was signed.
  if (process.platform === "darwin") mustRun("codesign", ["--force", "--sign", "-", file]);
}

function compile(bun, build, output) {
  mustRun(bun, [
    "build",
    ...FLAGS,
    `--define=BUILD_ID=${JSON.stringify(build)}`,
    `--define=EMBEDDED_FOLDERS=${JSON.stringify(ASSETS.join(" "))}`,
    ...[...ASSETS, ...TEXTS, NOTICES].map((path) => `--asset=${path}`),
    `--outfile=${output}`,
    ...ENTRIES,
  ]);
}

if (!dependenciesAreInstalled()) await installDependencies();
// It needs esbuild, which may only now be there.
const { standaloneNotices } = await import("./notices.mjs");

const folder = join(root, "standalone");
mkdirSync(folder, { recursive: true });
process.on("exit", await takeLock(join(folder, ".lock")));

const name = `bran${EXECUTABLE_ENDING}`;
const file = join(folder, name);
const build = digestOf(INPUTS);
if (!existsSync(file) || !existsSync(join(root, NOTICES)) || !readFileSync(file).includes(build)) {
  // The earlier file may be running, and stays until the new one is whole.
  const temporary = join(folder, ".build");
  process.prependListener("exit", () => rmSync(temporary, { recursive: true, force: true }));
  writeFileSync(join(root, NOTICES), standaloneNotices(ENTRIES));
  compile(fetchBun(), build, join(temporary, name));
  renameVariables(join(temporary, name));
  renameSync(join(temporary, name), file);
}
console.error(`bran: ${relative(root, file)} is ready`);
