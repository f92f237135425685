// Text and addresses, made safe to stand in a page.

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `root` leads from the page to the root of the site. Every page but the index is one folder down. */
export function hrefOf(address: string, root = "../"): string {
  return escapeHtml(root + encodeURI(address));
}
