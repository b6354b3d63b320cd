// The barcodes of imported tickets. Shared with the browser.

/** All that a door has of an event's old barcodes. */
export interface BarcodeList {
  version: string;
  salt: string;
  /** Text of any other length need not be hashed. */
  lengths: number[];
  /** "hash:ticketId" for each ticket, separated by spaces. */
  entries: string;
}

/** A door holds each as PBKDF2 with SHA-256. The stored hashes depend on these, so they never change. */
export const BARCODE_HASH = { iterations: 500, bytes: 8 };

/** Caps Lock must not matter. PostgreSQL's `lower` does the same under the collation "C". */
export function foldBarcode(text: string): string {
  return text.trim().replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}
