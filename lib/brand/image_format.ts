export type ImageFormat = "png" | "jpeg" | "webp";

const SIGNATURES: [ImageFormat | "heic", RegExp][] = [
  ["png", /^89504e470d0a1a0a/],
  ["jpeg", /^ffd8ff/],
  // RIFF, a length, and WEBP.
  ["webp", /^52494646.{8}57454250/],
  // A length, ftyp, and among its brands one of heic, heix, hevc and hevx.
  ["heic", /^.{8}66747970(.{8})*6865(69|76)(63|78)/],
];

/** What the bytes say they are, whatever the file is called. No other kind is handed to a decoder. */
export function recogniseImage(bytes: Uint8Array): ImageFormat | "heic" | null {
  const start = bytes.subarray(0, 40).toHex();
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0] ?? null;
}
