// npm runs this before it packs or links the package, and so when it installs from git.
//
// npm prepares a git dependency by running `npm install` in a temporary clone. Under --global that command is global
// too: it installs no development dependency, and links the global package to the clone. The outer npm would then
// unpack the package through that link, into a clone that it is about to remove.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { installDependencies } from "./dependencies.mjs";
import { root } from "./root.mjs";
import { fail, runScript } from "./steps.mjs";

function isSameFolder(one, other) {
  return existsSync(one) && existsSync(other) && realpathSync.native(one) === realpathSync.native(other);
}

const { npm_config_cache: cache, npm_config_global_prefix: prefix } = process.env;
const isTemporaryClone =
  cache !== undefined &&
  basename(root).startsWith("git-clone") &&
  isSameFolder(dirname(root), join(cache, "_cacache", "tmp"));

function replaceGlobalLink() {
  const link = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "bran");
  if (!isSameFolder(link, root) || !lstatSync(link).isSymbolicLink()) return;
  unlinkSync(link);
  mkdirSync(link);
}

// npm runs this twice in its clone. The build writes that file last.
if (!isTemporaryClone || !existsSync(join(root, "dist", "types", "package.json"))) {
  // Not by npm's record of what it installed, since another package manager writes none.
  if (!existsSync(join(root, "node_modules", "esbuild"))) await installDependencies();
  if (!runScript("build.mjs") || !runScript("build-types.mjs")) fail("the compiler could not be built");
}
// A link to any other folder is the user's own, from `npm link` or `npm install --global .`.
if (isTemporaryClone && prefix !== undefined) replaceGlobalLink();
