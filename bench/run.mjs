// `npm run bench [-- compile [LINES...] | run]`
import { cpus } from "node:os";
import { releases } from "../test/support/otp.mjs";
import { reportCompileSpeed } from "./compile-speed.mjs";
import { reportRunSpeed } from "./run-speed.mjs";

const DEFAULT_SIZES = [25, 10_000];

const [part = "all", ...sizes] = process.argv.slice(2);
if (!["all", "compile", "run"].includes(part) || !sizes.every((size) => /^[1-9]\d*$/.test(size))) {
  console.error("usage: npm run bench [-- compile [LINES...] | run]");
  process.exit(2);
}

try {
  console.log(`${cpus().length} x ${cpus()[0]?.model ?? "unknown CPU"}, Node ${process.version}`);
  if (part !== "run") {
    for (const lines of sizes.length > 0 ? sizes.map(Number) : DEFAULT_SIZES)
      reportCompileSpeed(releases().at(-1), lines);
  }
  if (part !== "compile") reportRunSpeed(releases());
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
