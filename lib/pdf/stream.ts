import { Buffer } from "node:buffer";
import { constants, deflateSync } from "node:zlib";

/** Compresses for speed. At its own setting, pdfkit spends more time on this than on anything else. */
export function writeStream(reference: PDFKit.PDFKitReference, stream: Uint8Array | string): void {
  const bytes = typeof stream === "string" ? Buffer.from(stream, "latin1") : stream;
  Object.assign(reference.data, { Filter: "FlateDecode" });
  reference.write(deflateSync(bytes, { level: constants.Z_BEST_SPEED }));
}
