// The pages of a site, by their paths.
import type { SyntaxTree } from "../../front/syntax.ts";
import type { Catalogue, DocModule } from "./catalogue.ts";
import { commentaryOf, type Entry, entriesOf, firstSentence } from "./entries.ts";
import { highlight } from "./highlight.ts";
import { escapeHtml, hrefOf } from "./html.ts";
import { CommentRenderer } from "./markdown.ts";
import { linksIn } from "./references.ts";
import { SEARCH_SCRIPT, type SearchRow, searchIndex } from "./search.ts";
import { STYLE } from "./style.ts";

export interface Cover {
  readonly title: string;
  readonly description: string;
}

export function siteOf(catalogue: Catalogue, cover: Cover): Map<string, string> {
  return new SiteWriter(catalogue, cover).files();
}

class SiteWriter {
  private readonly catalogue: Catalogue;
  private readonly cover: Cover;
  private readonly comments: CommentRenderer;

  constructor(catalogue: Catalogue, cover: Cover) {
    this.catalogue = catalogue;
    this.cover = cover;
    this.comments = new CommentRenderer(catalogue);
  }

  files(): Map<string, string> {
    const files = new Map<string, string>();
    const rows: SearchRow[] = [];
    for (const module of this.catalogue.modules) {
      const entries = entriesOf(module, this.catalogue);
      files.set(module.page, this.modulePage(module, entries));
      for (const tree of module.trees) files.set(module.sourcePage(tree), this.sourcePage(module, tree));
      rows.push([module.name, module.page, "module", firstSentence(commentaryOf(module).introduction)]);
      for (const { name, anchor, code, documentation, members } of entries) {
        const address = `${module.page}#${anchor}`;
        rows.push([`${module.name}.${name}`, address, code.text, documentation.replaceAll("`", "")]);
        for (const member of members) rows.push([`${module.name}.${member}`, address, `in type ${name}`, ""]);
      }
    }
    files.set("style.css", STYLE).set("search.js", SEARCH_SCRIPT).set("search-index.js", searchIndex(rows));
    return files.set("index.html", this.indexPage());
  }

  private indexPage(): string {
    const { modules } = this.catalogue;
    const groups = [...new Set(modules.map(({ source }) => source.group))];
    const sections = groups.map((group) => {
      const rows = modules
        .filter(({ source }) => source.group === group)
        .map((module) => {
          const summary = this.comments.summary(firstSentence(commentaryOf(module).introduction));
          return `<dt>${link(module.page, module.name, "")}</dt><dd>${summary}</dd>`;
        });
      return `<h2 id="${escapeHtml(group.folder)}">${escapeHtml(group.title)}</h2>\n<dl>${rows.join("\n")}</dl>`;
    });
    const { title, description } = this.cover;
    const contents = groups.map((group) => link(`#${group.folder}`, group.title, ""));
    const body = `<h1>${escapeHtml(title)}</h1>\n<p>${escapeHtml(description)}</p>\n${sections.join("\n")}`;
    return this.page(title, contents, body, "");
  }

  private modulePage(module: DocModule, entries: readonly Entry[]): string {
    const { introduction, headings } = commentaryOf(module);
    const parts = [
      ...headings.map(({ at, text }) => ({
        at,
        html: `<div class="heading">${this.comments.render(text, module)}</div>`,
      })),
      ...entries.map((entry) => ({ at: entry.at, html: this.entry(entry, module) })),
    ].sort((left, right) => left.at - right.at);
    const contents = entries.map(({ kind, name, anchor }) =>
      link(`#${anchor}`, kind === "value" ? name : `${kind} ${name}`, ""),
    );
    const body = `<h1>${escapeHtml(module.name)}</h1>
<p class="files">${fileLinks(module).join(" ")}</p>
${this.comments.render(introduction, module)}${parts.map(({ html }) => html).join("\n")}`;
    return this.page(`${module.name} · ${this.cover.title}`, contents, body);
  }

  private entry({ anchor, code, documentation, definition }: Entry, module: DocModule): string {
    return `<section id="${escapeHtml(anchor)}">
<div class="declaration"><pre>${highlight(code)}</pre>${link(definition, "source")}</div>
${this.comments.render(documentation, module, code.text)}</section>`;
  }

  private sourcePage(module: DocModule, tree: SyntaxTree): string {
    const { text, baseName } = tree.file;
    const links = [...linksIn(tree, module, this.catalogue).values()].flat();
    const lines = highlight({ text: text.replace(/\n$/, ""), links })
      .split("\n")
      .map((line, index) => {
        const number = index + 1;
        return `<span class="line" id="L${number}"><a class="number" href="#L${number}" aria-label="${number}"></a>${line}\n</span>`;
      });
    const body = `<h1>${escapeHtml(baseName)}</h1>\n<pre class="source">${lines.join("")}</pre>`;
    return this.page(`${baseName} · ${this.cover.title}`, [link(module.page, module.name), ...fileLinks(module)], body);
  }

  private page(title: string, contents: readonly string[], body: string, root = "../"): string {
    return `<!doctype html>
<html lang="en" data-root="${root}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="stylesheet" href="${root}style.css">
<script defer src="${root}search-index.js"></script>
<script defer src="${root}search.js"></script>
</head>
<body>
<header>${link("index.html", this.cover.title, root)}
<input id="search" type="search" placeholder="Search (press /)" aria-label="Search" autocomplete="off"></header>
<nav>${contents.join("\n")}</nav>
<div id="results" aria-live="polite" hidden></div>
<main>
${body}
</main>
</body>
</html>
`;
  }
}

function link(address: string, text: string, root = "../"): string {
  return `<a href="${hrefOf(address, root)}">${escapeHtml(text)}</a>`;
}

function fileLinks(module: DocModule): string[] {
  return module.trees.map((tree) => link(module.sourcePage(tree), tree.file.baseName));
}
