// Fetches the Bun that the lock file in this folder names. It is too large to be a dependency of every checkout.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../root.mjs";
import { fail, installLocked } from "../steps.mjs";

const here = join(root, "scripts", "standalone");

export const EXECUTABLE_ENDING = process.platform === "win32" ? ".exe" : "";

/** The path of the program. */
export function fetchBun() {
  const lock = readFileSync(join(here, "package-lock.json"));
  const system = process.platform === "win32" ? "windows" : process.platform;
  const bunPackage = `node_modules/@oven/bun-${system}-${process.arch === "arm64" ? "aarch64" : process.arch}`;
  if (!(bunPackage in JSON.parse(lock).packages)) {
    fail(
      `the standalone file cannot be built on ${process.platform} ${process.arch}. Install the npm package instead.`,
    );
  }

  const digest = createHash("sha256").update(lock).digest("hex").slice(0, 16);
  const folder = join(root, "node_modules", ".cache", `bun-${digest}`);
  const bun = join(folder, bunPackage, "bin", `bun${EXECUTABLE_ENDING}`);
  // npm writes its record last.
  if (existsSync(bun) && existsSync(join(folder, "node_modules", ".package-lock.json"))) return bun;

  console.error("bran: fetching Bun");
  mkdirSync(folder, { recursive: true });
  for (const file of ["package.json", "package-lock.json"]) copyFileSync(join(here, file), join(folder, file));
  // npm takes a failed download of an optional package for a success.
  if (!installLocked(folder, []) || !existsSync(bun)) {
    fail("Bun could not be fetched. That needs npm and access to a package registry, and on Linux, glibc.");
  }
  return bun;
}
