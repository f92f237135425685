// The language server: which request goes to which feature.
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  type Location,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type SymbolInformation,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
} from "vscode-languageserver/node.js";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { sourcesUnder } from "../../build/project/cache/snapshot.ts";
import { VERSION } from "../../modules/version.ts";
import { formatSource } from "../format/format.ts";
import { Analyser, treesOf } from "./analyser.ts";
import { completionsAt } from "./completion.ts";
import { hoverAt, inlayHints } from "./describe.ts";
import { Documents } from "./documents.ts";
import { fixFor } from "./fixes.ts";
import { definitionAt, nameAt, referencesTo } from "./navigation.ts";
import { type Cursor, offsetAt, type Place, rangeOf } from "./places.ts";
import { Publisher, published } from "./publisher.ts";
import { rename, renameTarget } from "./rename.ts";
import { declarationsOf, documentSymbol, matchesQuery } from "./symbols.ts";

const MOST_SYMBOLS = 500;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: [".", "~", "?"] },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  inlayHintProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

/** `root` is the folder of the Bran package. */
export function serve(root: string): void {
  const connection = createConnection(process.stdin, process.stdout);
  const analyser = new Analyser(root);
  const documents = new Documents(analyser);
  const publisher = new Publisher(connection, analyser, documents);
  let folders: string[] = [];
  let canWatch = false;

  /** Each request sees the disk as it is now. */
  const answer =
    <Params, Result>(handler: (params: Params) => Result): ((params: Params) => Result) =>
    (params: Params): Result => {
      analyser.refresh();
      try {
        return handler(params);
      } catch (error) {
        throw error instanceof FileProblem ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
      }
    };
  const cursorOf = ({ textDocument, position }: TextDocumentPositionParams): Cursor => {
    const { file } = documents.treeOf(textDocument.uri);
    return { file, offset: offsetAt(file, position) };
  };
  const locate = (place: Place): Location => ({
    uri: documents.uriOf(place.file.path),
    range: rangeOf(place.file, place),
  });

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    folders = (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map((uri) =>
      documents.pathOf(uri),
    );
    canWatch = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    return { capabilities: CAPABILITIES, serverInfo: { name: "bran", version: VERSION } };
  });
  connection.onInitialized(() => {
    if (!canWatch) return;
    const watchers = ["**/*.br", "**/*.bri", "**/bran.json"].map((globPattern) => ({ globPattern }));
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch(() => connection.console.warn("The editor will not watch files."));
  });
  connection.onDidChangeWatchedFiles(() => publisher.changed());
  documents.synced.onDidSave(() => publisher.changed());
  documents.synced.onDidChangeContent(({ document }) => {
    analyser.sources.open.set(documents.pathOf(document.uri), document.getText());
    publisher.changed(document.uri);
  });
  documents.synced.onDidClose(({ document }) => {
    analyser.sources.open.delete(documents.pathOf(document.uri));
    publisher.changed(document.uri);
  });

  connection.onHover(answer((params) => hoverAt(analyser, cursorOf(params))));
  connection.onCompletion(answer((params) => completionsAt(analyser, cursorOf(params))));
  connection.onDefinition(
    answer((params) => {
      const place = definitionAt(analyser, cursorOf(params));
      return place === undefined ? null : locate(place);
    }),
  );
  connection.onReferences(
    answer((params) => {
      const found = nameAt(analyser, cursorOf(params));
      const all = found === undefined ? [] : referencesTo(analyser, found);
      return all.filter(({ defines }) => params.context.includeDeclaration || !defines).map(locate);
    }),
  );
  connection.onPrepareRename(answer((params) => locate(renameTarget(analyser, cursorOf(params)).occurrence).range));
  connection.onRenameRequest(
    answer((params) => documents.workspaceEdit(rename(analyser, cursorOf(params), params.newName))),
  );
  connection.onDocumentSymbol(
    answer(({ textDocument }) => {
      const tree = documents.treeOf(textDocument.uri);
      return declarationsOf(tree).map((each) => documentSymbol(tree.file, each));
    }),
  );
  connection.onWorkspaceSymbol(
    answer(({ query }) => {
      const { sources } = analyser;
      const isBuilt = (path: string): boolean => /[/\\](_build|node_modules)[/\\]/.test(path);
      const paths = [...sourcesUnder(folders).filter((path) => !isBuilt(path)), ...sources.open.keys()];
      const symbols: SymbolInformation[] = [];
      for (const path of new Set(paths.map((each) => sources.modulePath(each)))) {
        if (symbols.length >= MOST_SYMBOLS) break;
        if (sources.read(path) === undefined) continue;
        const module = analyser.parse(path);
        for (const tree of treesOf(module).slice(0, 1)) {
          for (const { name, kind } of declarationsOf(tree).flatMap((each) => [each, ...each.members])) {
            if (!matchesQuery(query.includes(".") ? `${module.name}.${name.text}` : name.text, query)) continue;
            symbols.push({
              name: name.text,
              kind,
              containerName: module.name,
              location: locate({ ...name, file: tree.file }),
            });
          }
        }
      }
      return symbols;
    }),
  );
  connection.languages.inlayHint.on(
    answer(({ textDocument, range }) => {
      const { file } = documents.treeOf(textDocument.uri);
      return inlayHints(analyser.analyse(file.path), file, {
        start: offsetAt(file, range.start),
        end: offsetAt(file, range.end),
      });
    }),
  );
  connection.onDocumentFormatting(
    answer(({ textDocument }) => {
      const { file } = documents.treeOf(textDocument.uri);
      const text = formatSource(file.path, file.text);
      return text === null || text === file.text
        ? []
        : [documents.textEdit(file, { start: 0, end: file.text.length, text })];
    }),
  );
  connection.onCodeAction(
    answer(({ textDocument, range }) => {
      const { file } = documents.treeOf(textDocument.uri);
      const [start, end] = [offsetAt(file, range.start), offsetAt(file, range.end)];
      return analyser.analyse(file.path).diagnostics.flatMap((each) => {
        const fix =
          each.file.path === file.path && each.start <= end && start <= each.end ? fixFor(analyser, each) : undefined;
        if (fix === undefined) return [];
        const edit = documents.workspaceEdit([[file, [fix.edit]]]);
        return {
          title: fix.title,
          kind: CodeActionKind.QuickFix,
          diagnostics: [published(each)],
          isPreferred: true,
          edit,
        };
      });
    }),
  );

  documents.synced.listen(connection);
  connection.listen();
}
