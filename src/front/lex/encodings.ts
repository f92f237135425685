// The encodings and newlines that editors save text in. It needs no lexer, so readers of other files can use it.

/** Without a byte-order mark, and with `\n` for every newline. */
export function normalised(text: string): string {
  const unmarked = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
}

/** A lone surrogate stands for each unit that does not decode. `text` is null if the encoding could only be guessed. */
export function markedText(bytes: Uint8Array): { encoding: string; text: string | null } {
  const wide = wideEncodingOf(bytes);
  if (wide === null) return { encoding: "UTF-8", text: markedUtf8(bytes) };
  if (wide.name === "UTF-32") return { encoding: wide.name, text: markedUtf32(bytes, wide.littleEndian) };
  return { encoding: wide.name, text: wide.readable ? markedUtf16(bytes, wide.littleEndian) : null };
}

export function wideEncodingOf(bytes: Uint8Array): { name: string; readable: boolean; littleEndian: boolean } | null {
  if (bytes.length < 2) return null;
  const first = (bytes[0] << 8) | bytes[1];
  const second = bytes.length < 4 ? -1 : (bytes[2] << 8) | bytes[3];
  if ((first === 0xfffe && second === 0) || (first === 0 && second === 0xfeff)) {
    return { name: "UTF-32", readable: false, littleEndian: first !== 0 };
  }
  if (first === 0xfffe || first === 0xfeff) return { name: "UTF-16", readable: true, littleEndian: first === 0xfffe };
  const zeroAt = (index: number): boolean => bytes[index] === 0;
  if (second >= 0 && [0, 1, 2, 3].filter(zeroAt).length === 3 && zeroAt(1) && zeroAt(2)) {
    return { name: "UTF-32 without a byte-order mark", readable: false, littleEndian: zeroAt(3) };
  }
  if (second > 0 && zeroAt(0) !== zeroAt(1) && zeroAt(0) === zeroAt(2) && zeroAt(1) === zeroAt(3)) {
    return { name: "UTF-16 without a byte-order mark", readable: false, littleEndian: zeroAt(1) };
  }
  return null;
}

/** Text in which a lone low surrogate, which no decoding yields, stands for each bad byte and holds it. */
export function markedUtf8(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let text = "";
  let from = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = sequenceLength(bytes, at);
    if (length === 0) {
      text += decoder.decode(bytes.subarray(from, at)) + String.fromCharCode(0xdc00 | bytes[at]);
      from = at + 1;
    }
    at += length || 1;
  }
  return text + decoder.decode(bytes.subarray(from));
}

/** 0 if no well-formed UTF-8 sequence starts here. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (length === 0 || at + length > bytes.length) return 0;
  let value = lead & (0x7f >> length);
  for (let index = 1; index < length; index++) {
    if ((bytes[at + index] & 0xc0) !== 0x80) return 0;
    value = (value << 6) | (bytes[at + index] & 0x3f);
  }
  const least = length === 2 ? 0x80 : length === 3 ? 0x800 : 0x10000;
  return value < least || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff) ? 0 : length;
}

/** By hand, since a Node built without ICU has no big-endian decoder. */
export function markedUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at + 1 < bytes.length; at += 2) text += String.fromCharCode(view.getUint16(at, littleEndian));
  return bytes.length % 2 === 0 ? text : `${text} \udc00`;
}

function markedUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const value = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : 0xdc00;
    text += String.fromCodePoint(value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff) ? 0xdc00 : value);
  }
  return text;
}
