import type { Message } from "@/lib/i18n/message.ts";
import type { Answers, Question, Sample } from "@/lib/tables/question.ts";

export const MAX_TICKETS = 200_000;

/** One ticket, as another system's export has it. Text is trimmed, and empty where the file does not say. */
export interface BookedTicket {
  /** As an editor or a spreadsheet shows it. A line may hold several tickets. */
  line: number;
  /** The other system's name for the order. Empty in a list that has none. */
  order: string;
  status: "paid" | "unpaid" | "cancelled";
  /** The buyer's name, or else the holder's. */
  name: string;
  /** A valid address, or empty. */
  email: string;
  phone: string;
  holder: string;
  /** The night, such as 2031-03-14, on the venue's clock. */
  date: string;
  /** Such as 19:30. Only with a date. */
  time: string;
  show: string;
  /** A ticket without a seat may still name its section, such as a standing area. */
  section: string;
  row: string;
  seat: string;
  type: string;
  /** In minor units. Null if the file has no price for it. */
  price: number | null;
  barcode: string;
  /** It has been let in already. */
  admitted: boolean;
}

/** What the reader needs to know of the events that the file is for. */
export interface BookingsSetting {
  currency: string;
  /** For times that the file gives in UTC or with an offset. */
  timeZone: string;
  /** Their dates on the venue's clock. They give a year to "14 March", and may tell the day from the month. */
  nights: string[];
}

export interface BookingsSource extends BookingsSetting {
  bytes: Uint8Array;
  answers: Answers;
}

/** What comes of reading any file. With or without a problem it may have open questions, and then does not hold. */
export interface FileReading {
  problem?: Message;
  warnings: Message[];
  questions: Question[];
  sample?: Sample;
}

export interface BookingsReading extends FileReading {
  /** In the file's order. None if there is a problem. */
  tickets: BookedTicket[];
}
