// Sends diagnostics: for an edited file at once, and for the other open files once the typing pauses.
import { type Connection, DiagnosticSeverity, type Diagnostic as Published } from "vscode-languageserver";
import { FileProblem } from "../../build/graph/file-tree.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Analyser } from "./analyser.ts";
import type { Documents } from "./documents.ts";
import { locationOf, rangeOf } from "./places.ts";

const PAUSE_MS = 150;
const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export function published({
  file,
  start,
  end,
  severity,
  code,
  title,
  details = [],
  hint,
  related,
}: Diagnostic): Published {
  return {
    range: rangeOf(file, { start, end }),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: "bran",
    message: [title, ...details, ...(hint === undefined ? [] : [hint])].join("\n"),
    relatedInformation: related?.map((place) => ({ location: locationOf(place), message: place.note })),
  };
}

export class Publisher {
  private readonly connection: Connection;
  private readonly analyser: Analyser;
  private readonly documents: Documents;
  private readonly urgent = new Set<string>();
  private readonly sent = new Map<string, string>();
  private later: NodeJS.Timeout | undefined;

  constructor(connection: Connection, analyser: Analyser, documents: Documents) {
    this.connection = connection;
    this.analyser = analyser;
    this.documents = documents;
  }

  /** With the document, if the change was to one. Edits that arrive together are checked once. */
  changed(uri?: string): void {
    if (uri !== undefined && !this.urgent.has(uri)) {
      this.urgent.add(uri);
      setImmediate(() => {
        this.urgent.delete(uri);
        this.analyser.refresh();
        this.publish(uri);
      });
    }
    clearTimeout(this.later);
    this.later = setTimeout(() => {
      this.analyser.refresh();
      for (const other of this.documents.synced.keys()) this.publish(other, other === uri);
    }, PAUSE_MS);
  }

  private publish(uri: string, onlyIfChanged = false): void {
    const document = this.documents.synced.get(uri);
    const diagnostics = document === undefined ? [] : this.diagnosticsOf(this.documents.pathOf(uri));
    const text = JSON.stringify(diagnostics);
    if (onlyIfChanged && this.sent.get(uri) === text) return;
    this.sent.set(uri, text);
    this.connection.sendDiagnostics({ uri, version: document?.version, diagnostics });
  }

  private diagnosticsOf(path: string): Published[] {
    const general = (message: string): Published => ({
      range: FILE_START,
      severity: DiagnosticSeverity.Error,
      source: "bran",
      message,
    });
    try {
      const analysis = this.analyser.analyse(path);
      const { problem } = this.analyser.sources.around(path);
      const own = [...analysis.diagnostics, ...this.analyser.cycleAt(analysis)].filter(
        ({ file }) => file.path === path,
      );
      return [...(problem === null ? [] : [general(problem)]), ...own.map(published)];
    } catch (error) {
      if (error instanceof FileProblem) return [general(error.message)];
      this.connection.console.error(error instanceof Error ? `${error.stack}` : String(error));
      return [
        general("Bran failed while checking this file. That is a bug in Bran; the server's log has the details."),
      ];
    }
  }
}
