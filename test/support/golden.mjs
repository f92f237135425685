// Finds golden programs and turns them into jobs for a VM. test/golden/README.md describes their form.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { root } from "../../scripts/root.mjs";
import { prebuiltFolder } from "../../src/build/prebuilt.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { compileSource } from "./compile.mjs";
import { scratch } from "./scratch.mjs";

/** Each program below `folder`, as `{ name, main, sources, callers }`. All but the name are paths. */
export function findPrograms(folder, top = folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  const paths = entries.map((entry) => join(folder, entry.name));
  const sources = paths.filter((path) => path.endsWith(".br"));
  const program = (name, main, sources) => {
    const callers = [main.replace(/\.br$/, "_caller.erl")].filter((path) => existsSync(path));
    return { name: relative(top, name), main, sources, callers };
  };
  if (sources.includes(join(folder, "main.br"))) return [program(folder, join(folder, "main.br"), sources)];
  return [
    ...sources.map((path) => program(path.slice(0, -".br".length), path, [path])),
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

/** Compiles a program's modules, each when another first needs it. Returns a map from path to result. */
function compileModules(sources, options) {
  const results = new Map();
  const compile = (path) => {
    if (!results.has(path)) {
      results.set(path, undefined);
      results.set(path, compileSource(relative(root, path), readFileSync(path), { ...options, findModule }));
    }
    return results.get(path);
  };
  const findModule = (name) => {
    const path = sources.find((source) => basename(source, ".br") === name[0].toLowerCase() + name.slice(1));
    return path && (compile(path)?.interface ?? undefined);
  };
  sources.forEach(compile);
  return results;
}

/** Returns `{ problems, expected, listings, job }`. There is no job if a module did not compile. */
export function prepareProgram({ main, sources, callers }, options) {
  const expected = markedLines(callers[0] ?? main, ">");
  const problems = expected === "" ? ["the program expects no output"] : [];
  let results;
  try {
    results = compileModules(sources, options);
  } catch (error) {
    return { problems: [`the compiler threw ${error.stack}`] };
  }
  for (const [path, { diagnostics }] of results) {
    problems.push(...undeclaredDiagnostics(readFileSync(path, "utf8"), diagnostics));
  }
  const modules = [...results.values()];
  if (modules.some(({ beam }) => beam === null)) return { problems: [...problems, "no .beam was produced"] };

  const folder = scratch(Object.fromEntries(modules.map(({ erlangName, beam }) => [`${erlangName}.beam`, beam])));
  const needsLibrary = modules.some(({ libraryModules }) =>
    [...libraryModules].some((name) => name !== "bran_lib_pervasives" && name !== "bran_lib_runtime"),
  );
  const job = {
    module: callers.length > 0 ? basename(callers[0], ".erl") : results.get(main).erlangName,
    paths: needsLibrary ? [folder, prebuiltFolder(root)] : [folder],
    callers,
    input: markedLines(main, "<"),
  };
  return { problems, expected, listings: modules.map(({ listing }) => ({ listing })), job };
}
