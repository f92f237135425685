// `bran test [options] [FILTER...]`
import { DISK } from "../../build/disk/files.ts";
import { readSourceModule } from "../../build/graph/modules.ts";
import { encodePlan, findTests, TEST_RUNNER, type Test } from "../../build/run/test-plan.ts";
import { type BuiltProject, projectScope, withBuiltProject } from "../compiling/current-project.ts";
import type { Installation } from "../installation.ts";
import { FAILURE, SUCCESS } from "../options/command.ts";
import { readFlags } from "../options/develop-options.ts";
import { jobsOf, UsageError } from "../options/options.ts";
import { PendingLaunch } from "../running/launching.ts";
import { say, watching } from "../running/watching.ts";
import { currentProject } from "../terminal/build-report.ts";
import { printFindings } from "../terminal/findings.ts";
import { writeOut } from "../terminal/output.ts";

const HELP = `Usage: bran test [options] [FILTER...]

Builds the project with its tests, and runs each function whose name ends in _test.
With filters, runs only those whose Module.name contains one of them.

Options:
  --timeout SECONDS       the time limit of each test; 5 by default
  --jobs N                compile at most N modules at once
  --watch                 run the tests again after each save
  --no-cache              build every module again
  -v, --verbose           say why each module is built
`;

const FLAGS = {
  "--timeout": String,
  "--jobs": String,
  "--watch": Boolean,
  "--no-cache": Boolean,
  "--verbose": Boolean,
  "--help": Boolean,
  "-v": "--verbose",
  "-h": "--help",
};

const LONGEST_LIMIT_SECONDS = 86_400;

export function testCommand(argv: readonly string[], installation: Installation): number | Promise<number> {
  const given = readFlags(FLAGS, argv);
  if (given["--help"]) {
    writeOut(HELP);
    return SUCCESS;
  }
  const limitMs = limitOf(given["--timeout"]);
  const jobs = jobsOf(given["--jobs"]);
  currentProject();
  const settings = {
    forTests: true,
    verbose: given["--verbose"] === true,
    noCache: given["--no-cache"] === true,
    jobs,
  };
  const test = async (): Promise<number> => {
    const launch = new PendingLaunch(installation, "tests", []);
    const run = await withBuiltProject(settings, installation, (built) => {
      const all = testsOf(built, installation);
      const tests = all.filter(({ title }) => given._.length === 0 || given._.some((part) => title.includes(part)));
      if (tests.length === 0) return void say(noTests(given._, all.length));
      const bundle = built.code.bundle(TEST_RUNNER);
      const plan = encodePlan({ tests, limitMs, leftOut: all.length - tests.length }, bundle);
      return { status: launch.run(bundle, built.project.name, [plan]) };
    });
    if (run !== undefined) return run.status;
    launch.cancel();
    return FAILURE;
  };
  return given["--watch"] ? watching(projectScope, test) : test();
}

function limitOf(text = "5"): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= LONGEST_LIMIT_SECONDS) return Math.ceil(seconds * 1000);
  throw new UsageError(`--timeout takes seconds, more than 0 and at most ${LONGEST_LIMIT_SECONDS}, not ${text}`);
}

function testsOf({ build, code }: BuiltProject, installation: Installation): Test[] {
  const found = build.modules.flatMap(({ name, source, origin }) => {
    if (origin === "dependency") return [];
    const { tree } = readSourceModule(DISK, source);
    const module = code.interfaceOf(name);
    return tree === null || module === undefined ? [] : findTests(tree, module);
  });
  const diagnostics = found.flatMap(({ warnings }) => warnings);
  printFindings({ diagnostics, failures: [] }, { format: "text", warningsAreErrors: false }, installation);
  return found.flatMap(({ tests }) => tests);
}

function noTests(filters: readonly string[], count: number): string {
  if (count === 0) return "there are no tests. Add `def something_test () = ...` to a module in test/";
  return `no test has ${filters.join(" or ")} in its name`;
}
