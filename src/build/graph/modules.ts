// The nodes of the dependency graph, and how each is read from its files.

import { type Diagnostic, errorAt, hasErrors, type Message } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { decodeSource, sourceFromText } from "../../front/lex/decode.ts";
import { erlangNameOf, fileNameProblem, otpClash } from "../../front/module-name.ts";
import { parseOnDemand } from "../../front/parse.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import { readHeader, type StoredHeader, StoredInterfaceError } from "../../infer/interface/stored-header.ts";
import { chunkText, INTERFACE_CHUNK } from "../../modules/chunks.ts";
import { digest } from "../../modules/digest.ts";
import { allowsDirectArrays } from "../../modules/direct-arrays.ts";
import { branName, isInterfaceFile, stemOf } from "../../modules/names.ts";
import { baseNameOf, type Content, FileProblem, type FileTree } from "./file-tree.ts";
import * as messages from "./messages.ts";

export interface Mention extends Span {
  readonly file: SourceFile;
}

/** A use of another of the user's modules. The library's are not in the graph. */
export interface Import {
  readonly target: ModuleNode;
  /** The first; null in a compiled module. */
  readonly mention: Mention | null;
  /** It leads back to its own module, so it is reported, and left out of the order. */
  readonly closesCycle: boolean;
}

interface Node {
  /** `Fib` */
  readonly name: string;
  readonly path: string;
  /** Filled in by the graph. */
  readonly imports: Import[];
}

/** A `.br` with or without a `.bri`, or a `.bri` alone, which is a set of bindings. */
export interface SourceModule extends Node {
  readonly kind: "source";
  /** Tells it from other modules of its name: its Erlang name, or for bindings, which have none, a digest. */
  readonly moduleId: string;
  /** Of the file at `path`. Null if that, or its `.bri`, is not text. */
  readonly tree: SyntaxTree | null;
  readonly signature: SyntaxTree | null;
  /** From decoding, and from parsing the `.bri`. `tree` has its own syntax errors. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface CompiledModule extends Node {
  readonly kind: "compiled";
  readonly moduleId: string;
  readonly stored: StoredHeader;
  /** It is from Bran 0.1.0, or imports a module that is. */
  readonly reachesOldCode: boolean;
}

export interface UnusableModule extends Node {
  readonly kind: "unusable";
  readonly problem: Message;
}

export type ModuleNode = SourceModule | CompiledModule | UnusableModule;

export interface ParsedFile {
  readonly file: SourceFile;
  /** Null if the file is in an encoding that would only give the parser more to complain about. */
  readonly tree: SyntaxTree | null;
  readonly diagnostics: Diagnostic[];
}

export function readExisting(files: FileTree, path: string): Content {
  const content = files.read(path);
  if (content === undefined) throw new FileProblem(`cannot read ${path}: there is no such file`);
  return content;
}

export function readBinary(files: FileTree, path: string): Uint8Array {
  const content = readExisting(files, path);
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

export function parseFile(path: string, content: Content): ParsedFile {
  const { file, tree, diagnostics } = openFile(path, content);
  return { file, tree, diagnostics: diagnostics.concat(tree?.diagnostics ?? []) };
}

/** Its diagnostics are only those of decoding, since nothing is parsed yet. */
function openFile(path: string, content: Content): ParsedFile {
  const { file, diagnostics } =
    typeof content === "string"
      ? { file: sourceFromText(path, content), diagnostics: [] }
      : decodeSource(path, content);
  if (hasErrors(diagnostics)) return { file, tree: null, diagnostics };
  return { file, tree: parseOnDemand(file, isInterfaceFile(path) ? "interface" : "implementation"), diagnostics };
}

/** `path` is the `.br`, if the module has one. */
export function readSourceModule(files: FileTree, path: string): SourceModule {
  const content = readExisting(files, path);
  const interfaceText = isInterfaceFile(path) ? undefined : files.read(`${path}i`);
  const signature = interfaceText === undefined ? null : parseFile(`${path}i`, interfaceText);
  const main = signature?.tree === null ? parseFile(path, content) : openFile(path, content);
  const tree = signature?.tree === null ? null : main.tree;
  return {
    kind: "source",
    name: branName(stemOf(main.file)),
    path,
    imports: [],
    moduleId: tree === null ? stemOf(main.file) : moduleIdOf(tree),
    tree,
    signature: signature?.tree ?? null,
    diagnostics: signature === null ? main.diagnostics : signature.diagnostics.concat(main.diagnostics),
  };
}

function moduleIdOf(tree: SyntaxTree): string {
  const { file } = tree;
  if (!isInterfaceFile(file.path)) return erlangNameOf(tree);
  return `${stemOf(file)}#${digest(tree.items.map(({ start, end }) => file.text.slice(start, end)).join("\n"))}`;
}

export function readCompiledModule(name: string, path: string, beam: Uint8Array): ModuleNode {
  try {
    const stored = readHeader(chunkText(beam, INTERFACE_CHUNK) ?? "");
    if (stored.name !== name) throw new StoredInterfaceError("damaged", name, "is damaged");
    if (baseNameOf(path) !== `${stored.erlangName}.beam`) {
      return unusable(name, path, messages.renamedBeam(name, path, stored.erlangName));
    }
    const reachesOldCode = !allowsDirectArrays(beam);
    return { kind: "compiled", name, path, imports: [], moduleId: stored.erlangName, stored, reachesOldCode };
  } catch (error) {
    if (!(error instanceof StoredInterfaceError)) throw error;
    return unusable(name, path, messages.unusableBeam(name, path, error));
  }
}

export function unusable(name: string, path: string, problem: Message): UnusableModule {
  return { kind: "unusable", name, path, imports: [], problem };
}

/** Whether it is a module of its own in the VM. */
export function hasCode(module: ModuleNode): module is SourceModule | CompiledModule {
  return module.kind === "compiled" || (module.kind === "source" && !isInterfaceFile(module.path));
}

/** What a build would say of the module's name. A check of its types alone accepts any name. */
export function nameErrors(tree: SyntaxTree): Diagnostic[] {
  const badName = fileNameProblem(tree.file);
  if (badName !== null) return [errorAt(tree.file, { start: 0, end: 0 }, badName)];
  const clash = isInterfaceFile(tree.file.path) ? null : otpClash(tree);
  return clash === null ? [] : [clash];
}
