// What a PDF says, already worded and formatted. Plain data, because it crosses to a worker.

export type Labelled = [label: string, value: string];

export interface Letterhead {
  name: string;
  colour: string;
  /** PNG or JPEG. */
  logo: Uint8Array | null;
  details: string;
  terms: string;
  termsUrl: string;
}

export interface TicketSheet {
  title: string;
  artist: string;
  when: string;
  venue: string;
  address: string;
  section: string;
  /** Row and seat, or what a standing ticket has instead. */
  place: Labelled[];
  holder: string;
  facts: Labelled[];
  code: string;
  caption: string;
}

export interface ReceiptSheet {
  title: string;
  facts: Labelled[];
  buyer: string;
  subject: string;
  lines: Labelled[];
  total: Labelled;
  /** Below the total: the tax in it, and what has been given back. */
  notes: Labelled[];
}

export interface PrintJob {
  title: string;
  testMode: boolean;
  letterhead: Letterhead;
  tickets: TicketSheet[];
  receipt: ReceiptSheet | null;
}

export type PrintResult = { pdf: Uint8Array<ArrayBuffer> } | { failure: string };
