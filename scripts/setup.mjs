// Installs the dependencies unless they are there, and builds dist/.
// It runs before anything is installed, so it imports only Node's own modules. All it prints goes to standard error.
import { dependenciesAreInstalled, installDependencies } from "./dependencies.mjs";
import { fail, runScript } from "./steps.mjs";

const OLDEST_NODE = 20;

if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
  fail(`Node ${OLDEST_NODE} or later is needed, and this is ${process.version}`);
}
if (!dependenciesAreInstalled()) await installDependencies();
if (!runScript("build.mjs")) fail("the compiler could not be built");
