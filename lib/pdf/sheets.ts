// What a PDF says, already worded and formatted. Plain data, because it crosses to a worker.

export type Labelled = [label: string, value: string];

export interface Letterhead {
  name: string;
  colour: string;
  /** PNG or JPEG. */
  logo: Uint8Array | null;
  details: string;
  terms: string;
  /** Says where the terms are in full. */
  termsHeading: string;
}

export interface TicketSheet {
  title: string;
  artist: string;
  when: string;
  venue: string;
  address: string;
  section: Labelled;
  /** Row and seat, or what a standing ticket has instead. */
  place: Labelled[];
  /** That the place is for a wheelchair, and the venue's note on it. */
  remarks?: string[];
  holder: Labelled;
  facts: Labelled[];
  addOns?: Labelled;
  code: string;
  /** The short code, for typing. */
  digits?: string;
  caption: string;
  advice: string;
  /** Doors, running time, age guidance and access, a line each. */
  visit?: string[];
}

export interface GiftCardSheet {
  title: string;
  amount: string;
  /** These two may be empty. */
  recipient: string;
  message: string;
  code: Labelled;
  facts: Labelled[];
  advice: string;
}

/** An invoice, a receipt, a credit note or a statement. */
export interface DocumentSheet {
  /** As they were when it was issued. */
  seller: Pick<Letterhead, "name" | "colour" | "logo" | "details">;
  testBanner: string | null;
  title: string;
  /** The title of its further pages. */
  continued: string;
  /** What kind of paper it is not. */
  remark: string | null;
  facts: Labelled[];
  buyer: Labelled | null;
  /** What was sold, under the performance that it is for. */
  groups: { heading: string; lines: Labelled[] }[];
  total: Labelled;
  /** Below the total: the tax in it, and what has been or is to be given back. */
  notes: { row: Labelled; standsOut: boolean }[];
  /** `code` is the text of a QR code for banking apps. */
  payment: { heading: string; facts: Labelled[]; code: string | null; caption: string } | null;
}

export interface PrintJob {
  title: string;
  language: string;
  /** Across every ticket of a test order. */
  testBanner: string | null;
  letterhead: Letterhead;
  tickets: TicketSheet[];
  giftCards?: GiftCardSheet[];
  documents?: DocumentSheet[];
}

export type PrintResult = { pdf: Uint8Array<ArrayBuffer> } | { failure: string };
