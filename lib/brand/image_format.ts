import { Buffer } from "node:buffer";
import { crc32, inflateSync } from "node:zlib";

export interface ImageFormat {
  contentType: "image/png" | "image/jpeg" | "image/webp";
  /** Width times height. WebP is only ever decoded by browsers, so its size is not read. */
  pixels?: number;
}

const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";
/** Samples in a pixel, by PNG colour type. */
const PNG_CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const JPEG_FRAMES = [0xc0, 0xc1, 0xc2];

/** What the bytes are, whatever the file is called. Null for anything else, or for a damaged file. */
export function recogniseImage(bytes: Uint8Array): ImageFormat | null {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = file.toString("latin1", 0, 16);
  if (start.startsWith(PNG_SIGNATURE)) {
    const header = pngChunks(file)?.get("IHDR")?.[0];
    if (header?.length !== 13) return null;
    return { contentType: "image/png", pixels: header.readUInt32BE(0) * header.readUInt32BE(4) };
  }
  if (start.startsWith("\xff\xd8\xff")) return jpegFormat(file);
  const isWebp = /^RIFF.{4}WEBPVP8[ LX]$/s.test(start) && file.readUInt32LE(4) + 8 <= file.length;
  return isWebp ? { contentType: "image/webp" } : null;
}

/** Whether a recognised PNG of moderate size holds all of its pixels. Browsers forgive gaps; PDF writers do not. */
export function isWholePng(bytes: Uint8Array): boolean {
  const chunks = pngChunks(Buffer.from(bytes))!;
  const [header] = chunks.get("IHDR")!;
  const bitsARow = header.readUInt32BE(0) * header[8] * PNG_CHANNELS[header[9]];
  const leastBytes = header.readUInt32BE(4) * (1 + Math.ceil(bitsARow / 8));
  try {
    // Interlacing adds a few bytes to each row.
    const maxOutputLength = 4 * leastBytes;
    return inflateSync(Buffer.concat(chunks.get("IDAT") ?? []), { maxOutputLength }).length >= leastBytes;
  } catch {
    return false;
  }
}

function pngChunks(file: Buffer): Map<string, Buffer[]> | null {
  const chunks = new Map<string, Buffer[]>();
  for (let at = PNG_SIGNATURE.length; at + 12 <= file.length;) {
    const end = at + 8 + file.readUInt32BE(at);
    if (end + 4 > file.length || crc32(file.subarray(at + 4, end)) !== file.readUInt32BE(end)) return null;
    const type = file.toString("latin1", at + 4, at + 8);
    if (type === "IEND") return chunks;
    if (!chunks.has(type)) chunks.set(type, []);
    chunks.get(type)!.push(file.subarray(at + 8, end));
    at = end + 4;
  }
  return null;
}

function jpegFormat(file: Buffer): ImageFormat | null {
  for (let at = 2; at + 10 <= file.length && file[at] === 0xff;) {
    const marker = file[at + 1];
    if (JPEG_FRAMES.includes(marker)) {
      return { contentType: "image/jpeg", pixels: file.readUInt16BE(at + 5) * file.readUInt16BE(at + 7) };
    }
    // Any marker may be padded with more 0xff bytes.
    at += marker === 0xff ? 1 : 2 + file.readUInt16BE(at + 2);
  }
  return null;
}
