// Browsers' own PBKDF2 needs HTTPS.
import { pbkdf2 } from "@noble/hashes/pbkdf2.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { BARCODE_HASH, type BarcodeList, foldBarcode } from "@/lib/door/barcodes/barcode.ts";
import { barcodeSpellings } from "@/lib/door/barcodes/spellings.ts";
import type { ShortCodeList } from "@/lib/door/short_codes/short_code_list.ts";

interface Matched {
  code: string;
  ticketIds: string[];
}

/** A guest waits while each is hashed. */
const MAX_SPELLINGS = 48;
const ID_LENGTH = 36;

/** The old barcode behind any of the texts that one scan gave, and its tickets. Null unless just one fits. */
export function matchBarcode(
  { salt, lengths, entries }: BarcodeList,
  texts: string[],
): Matched | null {
  const hasLength = (code: string): boolean => lengths.includes(code.length);
  const match = (code: string): Matched => lookUp(salt, entries, code);
  for (const text of texts.map((one) => one.trim()).filter(hasLength)) {
    const plain = match(text);
    if (plain.ticketIds.length > 0) return plain;
  }
  const each = texts.map((text) =>
    barcodeSpellings(text).slice(1).filter(hasLength).slice(0, MAX_SPELLINGS / 2)
  );
  const found = [...new Set(each.flat())].map(match).filter(({ ticketIds }) => ticketIds.length > 0);
  return found.length === 1 ? found[0] : null;
}

/** The first of these short codes that the list has. */
export function matchShortCode({ salt, entries }: ShortCodeList, codes: string[]): Matched | null {
  return codes.map((code) => lookUp(salt, entries, code)).find(({ ticketIds }) => ticketIds.length > 0) ??
    null;
}

function lookUp(salt: string, entries: string, code: string): Matched {
  const hash = pbkdf2(sha256, foldBarcode(code), salt, {
    c: BARCODE_HASH.iterations,
    dkLen: BARCODE_HASH.bytes,
  });
  const ticketIds = entries.split(`${bytesToHex(hash)}:`).slice(1).map((rest) => rest.slice(0, ID_LENGTH));
  return { code, ticketIds };
}
