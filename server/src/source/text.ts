/** Splits at the line ends that the Language Server Protocol counts. */
export function splitLines(text: string): string[] {
  return text.includes('\r') ? text.split(/\r\n|\r|\n/) : text.split('\n');
}

/** Enough bytes to tell an encoding by. */
const SAMPLE = 4096;

/**
 * Decodes a file by its byte-order mark, else by where its zero bytes are, else as UTF-8. A line that is no
 * UTF-8 is taken for Windows-1252: outside comments and strings, all code pages agree.
 */
export function decodeText(bytes: Uint8Array): string {
  const [width, isLittleEndian] = unitOf(bytes);
  if (width === 4) return decodeUtf32(bytes, isLittleEndian);
  if (width === 2) return new TextDecoder(isLittleEndian ? 'utf-16le' : 'utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}

function decodeMixed(bytes: Uint8Array): string {
  const [utf8, legacy] = [new TextDecoder(), new TextDecoder('windows-1252')];
  let text = '';
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(10, start) + 1 || bytes.length;
    const line = utf8.decode(bytes.subarray(start, end));
    text += line.includes('\ufffd') ? legacy.decode(bytes.subarray(start, end)) : line;
    start = end;
  }
  return text;
}

function unitOf(bytes: Uint8Array): [width: number, isLittleEndian: boolean] {
  const [first, second] = [(bytes[0] << 8) | bytes[1], (bytes[2] << 8) | bytes[3]];
  if (first === 0xfffe) return [second === 0 && bytes.length >= 4 ? 4 : 2, true];
  if (first === 0xfeff) return [2, false];
  if (first === 0 && second === 0xfeff) return [4, false];
  // Assembly is mostly ASCII, whose upper byte is zero.
  const zeros = [0, 0];
  const length = Math.min(bytes.length, SAMPLE);
  for (let at = 0; at < length; at++) zeros[at % 2] += Number(bytes[at] === 0);
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  return more > length / 8 && fewer * 8 < more ? [2, zeros[1] > zeros[0]] : [1, false];
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, isLittleEndian);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}
