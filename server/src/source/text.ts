/** Splits at the line ends that the Language Server Protocol counts. */
export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

/** Decodes a file by its byte-order mark, and as UTF-8 if it has none. */
export function decodeText(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}
