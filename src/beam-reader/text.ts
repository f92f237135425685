// Text that comes out of a file: decoding it, and making it safe to print.

/** Controls, invisible formatting (which can reorder a line) and line separators. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string | undefined>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\x1b": "\\e",
};

let utf8: InstanceType<typeof TextDecoder> | undefined;

/** Undefined if the bytes are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  utf8 ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Not `TextDecoder`, whose "latin1" is Windows-1252. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 4096) {
    text += String.fromCharCode(...bytes.subarray(start, start + 4096));
  }
  return text;
}

/** For text whose encoding the file does not state. */
export function decodeLoosely(bytes: Uint8Array): string {
  return decodeUtf8(bytes) ?? decodeLatin1(bytes);
}

/** Replaces whatever a terminal would act on by Erlang's escape for it. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character: string): string =>
      SHORT_ESCAPES[character] ?? `\\x{${character.codePointAt(0)?.toString(16).toUpperCase()}}`,
  );
}

/** `JSON.stringify`, escaping also the unprintable characters that JSON allows raw. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(UNPRINTABLE, (character: string): string =>
    character
      .split("")
      .map((unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
      .join(""),
  );
}
