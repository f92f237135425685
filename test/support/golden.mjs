// Finds golden programs and turns them into jobs for a VM. test/golden/README.md describes their form.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { root } from "../../scripts/root.mjs";
import { prebuiltFolder } from "../../src/build/disk/prebuilt.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { compileFiles } from "./compile.mjs";
import { scratch } from "./scratch.mjs";

/** Each program below `folder`, as `{ name, main, sources, callers }`. All but the name are paths. */
export function findPrograms(folder, top = folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  const paths = entries.map((entry) => join(folder, entry.name));
  const sources = paths.filter((path) => /\.bri?$/.test(path));
  const program = (name, main, sources) => {
    const callers = [main.replace(/\.br$/, "_caller.erl")].filter((path) => existsSync(path));
    return { name: relative(top, name), main, sources, callers };
  };
  if (sources.includes(join(folder, "main.br"))) return [program(folder, join(folder, "main.br"), sources)];
  const withInterface = (main) => sources.filter((path) => path === main || path === `${main}i`);
  const mains = sources.filter((path) => path.endsWith(".br"));
  return [
    ...mains.map((path) => program(path.slice(0, -".br".length), path, withInterface(path))),
    ...paths.filter((_, index) => entries[index].isDirectory()).flatMap((path) => findPrograms(path, top)),
  ];
}

/** The text of the lines that start with a comment sign and `mark`. */
function markedLines(path, mark) {
  const lines = readFileSync(path, "utf8").matchAll(new RegExp(`^[#%]${mark}(?: (.*))?$`, "gm"));
  return [...lines].map(([, line = ""]) => `${line}\n`).join("");
}

/** Compares a file's diagnostics with its `#? PATTERN` comments, and describes each difference. */
export function undeclaredDiagnostics(source, diagnostics) {
  const declared = new Map();
  for (const [index, line] of source.split("\n").entries()) {
    const pattern = / #\? (.*)$/.exec(line)?.[1];
    if (pattern !== undefined) declared.set(index + 1, pattern);
  }
  const problems = [];
  for (const diagnostic of diagnostics) {
    const { severity, file, start, code, title, details = [], hint = "" } = diagnostic;
    const line = file.lineAt(start);
    const wording = [code, title, ...details, hint].join("\n");
    if (severity === "warning" && declared.has(line) && new RegExp(declared.get(line)).test(wording))
      declared.delete(line);
    else problems.push(renderDiagnostic(diagnostic));
  }
  return [...problems, ...[...declared].map(([line, pattern]) => `no warning matching /${pattern}/ at line ${line}`)];
}

/** The program's files by their paths from the root. No other file can be found, so a neighbour hides no module. */
export function filesOf({ sources }) {
  return Object.fromEntries(sources.map((path) => [relative(root, path), readFileSync(path)]));
}

/** Returns `{ problems, expected, listings, job, digest }`. The digest is of its code. There is no job if a module did not compile. */
export function prepareProgram(program, options) {
  const { main, sources, callers } = program;
  const expected = markedLines(callers[0] ?? main, ">");
  const problems = expected === "" ? ["the program expects no output"] : [];
  let compiled;
  try {
    compiled = compileFiles(filesOf(program), { ...options, withListings: true });
  } catch (error) {
    return { problems: [`the compiler threw ${error.stack}`] };
  }
  for (const path of sources) {
    const own = compiled.diagnostics.filter(({ file }) => file.path === relative(root, path));
    problems.push(...undeclaredDiagnostics(readFileSync(path, "utf8"), own));
  }
  if (compiled.modules.some(({ isSound }) => !isSound)) return { problems: [...problems, "no .beam was produced"] };

  const modules = compiled.modules.filter(({ beam }) => beam !== null);
  const folder = scratch(Object.fromEntries(modules.map(({ erlangName, beam }) => [`${erlangName}.beam`, beam])));
  const needsLibrary = [...compiled.libraryModules].some(
    (name) => name !== "bran_lib_pervasives" && name !== "bran_lib_runtime",
  );
  const start = modules.find(({ path }) => path === relative(root, main));
  const job = {
    module: callers.length > 0 ? basename(callers[0], ".erl") : start.erlangName,
    paths: needsLibrary ? [folder, prebuiltFolder(root)] : [folder],
    callers,
    input: markedLines(main, "<"),
  };
  const digest = modules.reduce((hash, { beam }) => hash.update(beam), createHash("sha256")).digest("hex");
  return { problems, expected, digest, listings: modules.map(({ listing }) => ({ listing })), job };
}
