// Short codes at a door. Shared with the browser.
import { plainShortCode, SHORT_CODE_LENGTH } from "@/lib/tickets/short_code_text.ts";
import { barcodeSpellings } from "../barcodes/spellings.ts";

/** All that a door has of an event's short codes: their hashes, made as those of old barcodes are. */
export interface ShortCodeList {
  /** Empty while there are no entries. */
  version: string;
  salt: string;
  /** "hash:id" for each ticket and season pass, each followed by a space. */
  entries: string;
}

export interface ShortCodeNews extends ShortCodeList {
  /** False if the entries go after those that the door has. */
  whole: boolean;
  /** More are waiting to be hashed, so the door should ask again at once. */
  hasMore: boolean;
}

/** The short codes that a text may be. On a French keyboard, an American scanner's digits come out as signs. */
export function shortCodesIn(text: string): string[] {
  const plain = plainShortCode(text);
  if (plain) return [plain];
  if (text.trim().length !== SHORT_CODE_LENGTH) return [];
  return barcodeSpellings(text).filter((spelling) => plainShortCode(spelling) === spelling);
}
