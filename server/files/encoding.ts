import { isUtf8 } from "node:buffer";

/** How a file was saved. The runtimes read only plain `utf-8` as its author meant it. */
export interface FileEncoding {
  charset: "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
  hasMark: boolean;
}

export interface DecodedText {
  text: string;
  encoding: FileEncoding;
}

export const PLAIN_UTF8: FileEncoding = { charset: "utf-8", hasMark: false };

/** Bytes 0x80 to 0x9f. Some releases of Node decode this charset as Latin-1, so `TextDecoder` cannot be trusted. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SNIFFED_BYTES = 4096;
const NAMES: Readonly<Record<FileEncoding["charset"], string>> = {
  "utf-8": "UTF-8 with a byte-order mark",
  "utf-16le": "UTF-16",
  "utf-16be": "UTF-16",
  "windows-1252": "Windows-1252",
};

export function decode(bytes: Buffer): DecodedText {
  const encoding = detect(bytes);
  const { charset, hasMark } = encoding;
  if (charset === "utf-8") return { encoding, text: bytes.toString("utf8", hasMark ? 3 : 0) };
  if (charset === "windows-1252") {
    const text = bytes.toString("latin1").replace(/[\x80-\x9f]/g, (unit) => WINDOWS_1252[unit.charCodeAt(0) - 0x80]);
    return { encoding, text };
  }
  const units = bytes.subarray(hasMark ? 2 : 0, bytes.length & ~1);
  return { encoding, text: (charset === "utf-16be" ? Buffer.from(units).swap16() : units).toString("utf16le") };
}

export function encode({ text, encoding: { charset, hasMark } }: DecodedText): Buffer {
  const marked = hasMark ? `\ufeff${text}` : text;
  if (charset === "utf-8") return Buffer.from(marked);
  if (charset === "utf-16le") return Buffer.from(marked, "utf16le");
  if (charset === "utf-16be") return Buffer.from(marked, "utf16le").swap16();
  const narrow = text.replace(/[^\0-\xff]/g, (unit) => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(unit)));
  return Buffer.from(narrow, "latin1");
}

/** The message of a `file-encoding` warning, if the encoding deserves one. */
export function encodingWarning({ charset, hasMark }: FileEncoding): string | undefined {
  if (charset === "utf-8" && !hasMark) return undefined;
  return `This file is saved as ${NAMES[charset]}. It is read here as you meant it, but the runtime would not read it so. Save it as UTF-8 without a byte-order mark.`;
}

function detect(bytes: Buffer): FileEncoding {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return { charset: "utf-8", hasMark: true };
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { charset: "utf-16le", hasMark: true };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { charset: "utf-16be", hasMark: true };
  return { charset: unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252"), hasMark: false };
}

/** Mostly Latin text in UTF-16 has a zero in nearly every second byte, and hardly any in the others. */
function unmarkedUtf16(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes.length < 4 || bytes.length % 2 !== 0) return undefined;
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  for (const [index, byte] of head.entries()) if (byte === 0) zeros[index % 2]++;
  const [even, odd] = zeros.map((count) => count / (head.length / 2));
  if (odd > 0.6 && even < 0.1) return "utf-16le";
  return even > 0.6 && odd < 0.1 ? "utf-16be" : undefined;
}
