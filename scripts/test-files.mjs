// Runs test files side by side, each in a process of its own. Each is bundled first: loading the compiler's sources
// through tsx and the hooks of tap's own runner takes four times as long, which is more than most files' tests take.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { build, stop, transform } from "esbuild";
import { root } from "./root.mjs";

/** Started first, so that no core is idle at the end. */
const SLOWEST = ["golden/golden", "size/size", "cli/launcher", "beam-reader/otp"].map(
  (name) => `test/${name}.test.mjs`,
);
/** Tap ends a file after so many seconds. One that is stuck is killed after twice as many. */
const TIME_LIMIT = 600;

/** Every test file in a folder and below it. */
export function testFilesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".test.mjs"));
  return names.sort().map((name) => join(folder, name));
}

/** In a bundle, each module still finds the files beside its source. */
const keepPlaces = {
  name: "keep-places",
  setup(bundler) {
    bundler.onLoad({ filter: /\.mjs$/ }, async ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!source.includes("import.meta")) return undefined;
      const place = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
      const define = Object.fromEntries(
        Object.entries(place).map(([name, value]) => [`import.meta.${name}`, JSON.stringify(value)]),
      );
      return { contents: (await transform(source, { define, sourcefile: path, sourcemap: "inline" })).code };
    });
  },
};

async function runFile(file, bundle) {
  await build({
    entryPoints: [file],
    outfile: bundle,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    sourcemap: true,
    sourcesContent: false,
    logLevel: "silent",
    plugins: [keepPlaces],
  });
  const args = ["--enable-source-maps", join(root, "scripts", "test-start.mjs"), file, bundle];
  const child = spawn(process.execPath, args, {
    cwd: root,
    env: { TAP_TIMEOUT: String(TIME_LIMIT), ...process.env },
    stdio: ["ignore", "pipe", "pipe"],
    timeout: 2000 * TIME_LIMIT,
    killSignal: "SIGKILL",
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      output += text;
    });
  }
  const [status, signal] = await once(child, "close");
  return { output, ending: signal ?? status };
}

/** A file that breaks, or asserts nothing, or skips, has failed even if no assertion did. */
function countsOf({ output, ending }) {
  const closing = output.match(/^# \{ total: .* \}$/gm)?.at(-1) ?? "";
  const count = (name) => Number(new RegExp(`${name}: (\\d+)`).exec(closing)?.[1] ?? 0);
  const pass = count("pass");
  return { pass, fail: Math.max(count("total") - pass, ending === 0 && pass > 0 ? 0 : 1) };
}

function report(file, result, milliseconds) {
  const { pass, fail } = countsOf(result);
  const summary = `${relative(root, file)}: ${pass} passed${fail > 0 ? `, ${fail} failed` : ""}`;
  console.log(`${fail > 0 ? "not ok" : "ok"} ${summary} in ${(milliseconds / 1000).toFixed(1)} s`);
  if (fail > 0) {
    const lines = result.output
      .split("\n")
      .filter((line) => !/^ *(ok \d+(?!.* # (SKIP|TODO)).*|1\.\.\d+|)$/.test(line));
    console.log([...lines, `It ended with ${result.ending}.`].map((line) => `    ${line}`).join("\n"));
  }
  return { pass, fail };
}

/** Prints a line for each file, and what failed in it. Returns `{ pass, fail }`, the counts of assertions. */
export async function runTestFiles(files) {
  const isSlow = (file) => SLOWEST.includes(relative(root, file));
  const waiting = [...files.filter(isSlow), ...files.filter((file) => !isSlow(file))];
  // Below the root, so that the bundles find node_modules.
  mkdirSync(join(root, ".tap"), { recursive: true });
  const folder = mkdtempSync(join(root, ".tap", "bundles-"));
  const totals = { pass: 0, fail: 0 };
  const work = async () => {
    for (let file = waiting.shift(); file !== undefined; file = waiting.shift()) {
      const start = performance.now();
      const bundle = join(folder, `${waiting.length}.mjs`);
      const result = await runFile(file, bundle).catch((error) => ({ output: error.message, ending: "an error" }));
      const { pass, fail } = report(file, result, performance.now() - start);
      totals.pass += pass;
      totals.fail += fail;
    }
  };
  // One more than the cores, since a file spends some of its time waiting for a VM.
  await Promise.all(Array.from({ length: availableParallelism() + 1 }, work));
  await stop();
  rmSync(folder, { recursive: true });
  return totals;
}
