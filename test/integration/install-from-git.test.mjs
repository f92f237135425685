// Installing from a git URL and from a checkout, with each npm that Node 20 and later come with.
import { cpSync, existsSync, lstatSync, realpathSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { releases } from "../support/otp.mjs";
import { mustRun, run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const NOT_IN_A_CLONE = ["node_modules", "dist", ".git", ".tap"];
const SETTINGS = {
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  npm_config_prefer_offline: "true",
};

const repository = join(scratch(), "bran");
const isInClone = (path) => !NOT_IN_A_CLONE.includes(basename(path)) && path !== join(root, "standalone");
cpSync(root, repository, { recursive: true, filter: (path) => path === root || isInClone(path) });
const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "All"]])
  mustRun("git", args, { cwd: repository });
const url = `git+file://${repository}`;

/** That version, as a function that runs it. It comes first on the PATH, as a user's own would. */
function npmOf(version) {
  const folder = scratch({ "package.json": "{}\n" });
  mustRun("npm", ["install", "--ignore-scripts", `npm@${version}`], { cwd: folder, env: SETTINGS });
  const env = { ...SETTINGS, PATH: [join(folder, "node_modules", ".bin"), process.env.PATH].join(delimiter) };
  return (args, cwd = scratch()) => mustRun("npm", args, { cwd, env });
}

const npms = { 10: npmOf("10.9.11"), 11: npmOf("11.19.1") };
const packageIn = (prefix) => join(prefix, "lib", "node_modules", "bran");

function checkCommand(t, bin) {
  const env = { PATH: [bin, dirname(releases().at(-1).erl), process.env.PATH].join(delimiter) };
  const parent = scratch();
  mustRun(join(bin, "bran"), ["new", "demo"], { cwd: parent, env });
  const bran = (command) => run(join(bin, "bran"), [command], { cwd: join(parent, "demo"), env });
  for (const command of ["build", "test"]) t.match(bran(command), { status: 0 }, command);
  t.match(bran("run"), { status: 0, stdout: /^Hello/ }, "run");
}

const prefix = join(scratch(), "a préfix");

// The second replaces the first, as an upgrade would.
for (const [major, npm] of Object.entries(npms)) {
  t.test(`globally, with npm ${major}`, async (t) => {
    t.match(npm(["--version"]), new RegExp(`^${major}\\.`));
    npm(["install", "--global", "--prefix", prefix, url]);
    t.ok(lstatSync(packageIn(prefix)).isDirectory(), "the package is a folder");
    t.ok(existsSync(join(packageIn(prefix), "dist", "compile.bundle.js.cache")), "it has its code cache");
    t.notOk(existsSync(join(packageIn(prefix), "node_modules")), "and no development dependency");
    checkCommand(t, join(prefix, "bin"));
  });
}

t.test("a link to a checkout, and then a project's dependency", async (t) => {
  const prefix = scratch();
  npms[11](["install", "--global", "--prefix", prefix, "."], repository);
  t.equal(realpathSync(packageIn(prefix)), repository, "a checkout with nothing installed is linked");

  const home = scratch({ "package.json": "{}\n" });
  mustRun("npm", ["install", "--save-dev", url], { cwd: home, env: { ...SETTINGS, npm_config_prefix: prefix } });
  t.ok(existsSync(join(home, "node_modules", "bran", "dist", "types", "index.d.ts")), "it has its declarations");
  checkCommand(t, join(home, "node_modules", ".bin"));

  t.equal(realpathSync(packageIn(prefix)), repository, "the link is left alone");
  t.match(mustRun(join(prefix, "bin", "bran"), ["-V"]), /^bran \d/);
});
