// Comments as HTML. Raw HTML stays text, nothing is loaded from elsewhere, and a link cannot run code.
import MarkdownIt from "markdown-it";
import type { Catalogue, DocModule } from "./catalogue.ts";
import { highlight } from "./highlight.ts";
import { escapeHtml, hrefOf } from "./html.ts";

export class CommentRenderer {
  private readonly catalogue: Catalogue;
  private readonly markdown = new MarkdownIt({
    html: false,
    highlight: (text, language) => (language === "" || language === "bran" ? highlight({ text, links: [] }) : ""),
  }).disable("image");
  /** Without links, for text that stands in a list. */
  private readonly plain = new MarkdownIt("zero").enable(["backticks", "emphasis", "escape"]);
  private module: DocModule | undefined;
  private labels: readonly string[] = [];

  constructor(catalogue: Catalogue) {
    this.catalogue = catalogue;
    this.markdown.validateLink = (url) => /^(https?:\/\/|mailto:|#)/i.test(url);
    this.markdown.renderer.rules.code_inline = (tokens, index) => {
      const { content } = tokens[index];
      const code = `<code>${escapeHtml(content)}</code>`;
      const isInLink = tokens.slice(0, index).findLast(({ tag }) => tag === "a")?.type === "link_open";
      const address = isInLink || this.module === undefined ? undefined : this.addressOf(content, this.module);
      return address === undefined ? code : `<a href="${hrefOf(address)}">${code}</a>`;
    };
  }

  /** A label of the `declaration` hides the value of that name. */
  render(comment: string, module: DocModule, declaration = ""): string {
    this.module = module;
    this.labels = declaration.match(/[\w']+(?=:)/g) ?? [];
    return this.markdown.render(comment);
  }

  summary(sentence: string): string {
    return this.plain.renderInline(sentence);
  }

  /** For `List.map`, `List`, or a value or a constructor of the module itself. */
  private addressOf(mention: string, module: DocModule): string | undefined {
    const [, qualifier, name] = /^(?:([A-Z]\w*)\.)?([\w']+)$/.exec(mention) ?? [];
    if (name === undefined || this.labels.includes(mention)) return undefined;
    const named = (text: string): DocModule | undefined =>
      text === module.name ? module : this.catalogue.named(text, module);
    const owner = qualifier === undefined ? module : named(qualifier);
    const address = owner?.address("value", name) ?? owner?.address("constructor", name);
    if (qualifier !== undefined) return address ?? owner?.address("type", name);
    return address ?? (/^[A-Z]/.test(name) ? named(name)?.page : undefined);
  }
}
