/** 32-bit FNV-1a over UTF-16 units. Stored interfaces hold its results, so it never changes. */
export function digest(text: string): string {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}
