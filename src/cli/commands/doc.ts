// `bran doc`
import { join } from "node:path";
import { prebuiltLibrary } from "../../build/disk/prebuilt.ts";
import { searchPathOf } from "../../build/disk/search-path.ts";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { findProject } from "../../build/project/settings/manifest.ts";
import { nearestName } from "../../infer/scope/near-name.ts";
import { VERSION } from "../../modules/version.ts";
import type { Library } from "../../pipeline/library.ts";
import { Catalogue, type ModuleSource } from "../../tools/doc/catalogue.ts";
import { entriesOf } from "../../tools/doc/entries.ts";
import { type Cover, siteOf } from "../../tools/doc/site.ts";
import {
  checkSources,
  librarySources,
  PackageFinder,
  projectFinder,
  refuseNamesakes,
} from "../../tools/doc/sources.ts";
import { entryText, moduleText } from "../../tools/doc/terminal.ts";
import { writeSite } from "../../tools/doc/write-site.ts";
import type { Installation } from "../installation.ts";
import { checkInputs, FAILURE, SUCCESS } from "../options/command.ts";
import { readFlags } from "../options/develop-options.ts";
import { UsageError } from "../options/options.ts";
import { reportingProblems } from "../terminal/build-report.ts";
import { printFindings } from "../terminal/findings.ts";
import { writeOut } from "../terminal/output.ts";

const HELP = `Usage: bran doc [options] [FILE...]
       bran doc [options] NAME

Writes a site that documents the files, or else the project, with the standard library.
With a NAME, such as List.map, List or print_string, prints its entry instead.

Options:
  -o, --output DIR        write into DIR, not into _build/doc (for a project) or doc
  -I, --include DIR       look for the files' modules in DIR too
  --library               only the standard library
`;

const FLAGS = {
  "--output": String,
  "--include": [String] as [StringConstructor],
  "--library": Boolean,
  "--help": Boolean,
  "-o": "--output",
  "-I": "--include",
  "-h": "--help",
};

const NAME = /^(?:[A-Z]\w*\.)?[A-Za-z_][\w']*$/;

interface Request {
  readonly installation: Installation;
  readonly library: Library;
  readonly onlyLibrary: boolean;
  readonly searchPath: readonly string[];
}

/** Gives the exit status. */
export function docCommand(argv: readonly string[], installation: Installation): Promise<number> {
  return reportingProblems(async () => {
    const given = readFlags(FLAGS, argv);
    if (given["--help"]) {
      writeOut(HELP);
      return SUCCESS;
    }
    const { _: words, "--output": output, "--include": includes = [], "--library": onlyLibrary = false } = given;
    if (output === "") throw new UsageError("-o needs the name of a folder");
    const searchPath = searchPathOf(includes);
    const request = { installation, library: prebuiltLibrary(installation.root), onlyLibrary, searchPath };
    if (!words.some((word) => NAME.test(word) && !/\.bri?$/.test(word))) return makeSite(words, output, request);
    if (words.length > 1) throw new UsageError("`bran doc` takes one name, or files that end in .br or .bri");
    if (output !== undefined) throw new UsageError(`-o is for a site, and the entry of ${words[0]} is printed`);
    return printEntry(words[0], request);
  });
}

/** Undefined after errors, which have been reported. */
function checked(finder: PackageFinder, paths: readonly string[], request: Request): ModuleSource[] | undefined {
  const { sources, errors } = checkSources(finder, paths, request.library);
  if (errors.length === 0) return sources;
  printFindings(
    { diagnostics: errors, failures: [] },
    { format: "text", warningsAreErrors: false },
    request.installation,
  );
  return undefined;
}

function makeSite(files: readonly string[], output: string | undefined, request: Request): number {
  const write = (sources: ModuleSource[] | undefined, cover: Cover, folder: string): number => {
    if (sources === undefined) return FAILURE;
    refuseNamesakes(sources);
    const catalogue = new Catalogue(sources.concat(librarySources(request.installation.root, request.library)));
    writeSite(folder, siteOf(catalogue, cover));
    writeOut(`${join(folder, "index.html")}\n`);
    return SUCCESS;
  };
  if (request.onlyLibrary) {
    if (files.length > 0) throw new UsageError("--library takes no files");
    return write([], { title: `Bran ${VERSION}`, description: "The reference of the library." }, output ?? "doc");
  }
  if (files.length > 0) {
    checkInputs(files);
    const sources = checked(new PackageFinder([], request.searchPath), files, request);
    return write(sources, { title: "Documentation", description: "" }, output ?? "doc");
  }
  const project = findProject();
  if (project === undefined) {
    throw new UsageError("there is no bran.json in this folder or above it. Give files, a name, or --library");
  }
  const finder = projectFinder(project);
  const paths = finder.packages.flatMap(({ own }) => [...own.values()]);
  const cover = { title: `${project.name} ${project.version}`, description: project.description };
  return write(checked(finder, paths, request), cover, output ?? join(project.root, "_build", "doc"));
}

/** Only the module asked about is checked, so an error elsewhere does not stand in the way. */
function sourceNamed(name: string, request: Request): ModuleSource | undefined {
  const { installation, library, onlyLibrary, searchPath } = request;
  const project = onlyLibrary ? undefined : findProject();
  const finder = project === undefined ? new PackageFinder([], searchPath) : projectFinder(project);
  const visible = finder.packages[0]?.visible ?? new Map<string, string>();
  const loose = onlyLibrary ? undefined : new PackageFinder([], searchPath).find(name, "");
  const path = visible.get(name) ?? (loose?.kind === "source" ? loose.path : undefined);
  if (path !== undefined)
    return checked(finder, [path], request)?.find(({ tree }) => tree === finder.source(path).tree);
  if (loose?.kind === "compiled")
    throw new FileProblem(`\`${name}\` is ${loose.path}, which has no source to document`);
  const [source] = librarySources(installation.root, library, [name]);
  if (source !== undefined) return source;
  throw new FileProblem(`there is no module \`${name}\`${suggestion(name, [...visible.keys(), ...library.names()])}`);
}

function printEntry(query: string, request: Request): number {
  const [moduleName, name] = /^[A-Z]/.test(query) ? query.split(".") : ["Pervasives", query];
  const source = sourceNamed(moduleName, request);
  if (source === undefined) return FAILURE;
  const catalogue = new Catalogue([source]);
  const [module] = catalogue.modules;
  const entries = entriesOf(module, catalogue);
  if (name === undefined) {
    writeOut(moduleText(module, entries));
    return SUCCESS;
  }
  const named = entries.filter((entry) => entry.name === name);
  const found = named.length > 0 ? named : entries.filter(({ members }) => members.includes(name));
  if (found.length === 0) {
    const names = entries.flatMap((entry) => [entry.name, ...entry.members]);
    const advice = suggestion(name, names) || `. \`bran doc ${moduleName}\` lists what it has`;
    throw new FileProblem(`${moduleName} has no \`${name}\`${advice}`);
  }
  writeOut(found.map(entryText).join("\n"));
  return SUCCESS;
}

function suggestion(name: string, names: readonly string[]): string {
  const near = nearestName(name, names);
  return near === null ? "" : `: did you mean \`${near}\`?`;
}
