// The editor's open documents, by their URIs.
import { join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { TextDocuments, type TextEdit, type WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { FileProblem } from "../../build/graph/file-tree.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import { type Analyser, treesOf } from "./analyser.ts";
import { type Edit, rangeOf } from "./places.ts";

export class Documents {
  readonly synced = new TextDocuments(TextDocument);
  private readonly analyser: Analyser;

  constructor(analyser: Analyser) {
    this.analyser = analyser;
  }

  /** A document that is no file is a module alone in a folder that does not exist. */
  pathOf(uri: string): string {
    if (URL.canParse(uri) && uri.startsWith("file:///")) return fileURLToPath(uri);
    return join(sep, "unsaved", encodeURIComponent(uri), uri.endsWith(".bri") ? "untitled.bri" : "untitled.br");
  }

  /** As the editor spells it, if it has the file open. */
  uriOf(path: string): string {
    return this.synced.keys().find((uri) => this.pathOf(uri) === path) ?? pathToFileURL(path).href;
  }

  /** Throws `FileProblem`. */
  treeOf(uri: string): SyntaxTree {
    const path = this.pathOf(uri);
    const tree = treesOf(this.analyser.parse(path)).find(({ file }) => file.path === path);
    if (tree === undefined) throw new FileProblem(`${path} is not UTF-8 text`);
    return tree;
  }

  /** New lines end as the document's own do. */
  textEdit(file: SourceFile, edit: Edit): TextEdit {
    const isCrlf = this.analyser.sources.open.get(file.path)?.includes("\r\n");
    return { range: rangeOf(file, edit), newText: isCrlf ? edit.text.replaceAll("\n", "\r\n") : edit.text };
  }

  workspaceEdit(edits: Iterable<[SourceFile, Edit[]]>): WorkspaceEdit {
    const changes: Record<string, TextEdit[]> = {};
    for (const [file, each] of edits) changes[this.uriOf(file.path)] = each.map((edit) => this.textEdit(file, edit));
    return { changes };
  }
}
