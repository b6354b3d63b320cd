/** A row of `tickets`: the right to a place. A pending one belongs to an unpaid order, and has no code yet. */
export interface Ticket {
  id: string;
  eventId: number;
  orderId: string;
  /** The number of the order's line that it was issued for. */
  line: number;
  placeId: number;
  section: string;
  row: string;
  number: string;
  category: string;
  /** A concession's name, or empty. */
  priceName: string;
  status: "pending" | "valid" | "void";
  /** Such as "unpaid", "refunded", "exchanged", "reseated" or "transferred". */
  voidReason: string | null;
  /** The ticket that its line had before a reseating or a transfer. */
  replaces: string | null;
  /** Set on a ticket that was transferred to a friend, which the order's buyer must no longer see. */
  holderKey: string | null;
  holderName: string | null;
  holderEmail: string | null;
  /** Shared by tickets that were passed to a friend together. The key of any of them opens them all. */
  transferId?: string | null;
  admittedAt: Date | null;
  /** When its guest went out, while they are out. Absent until the ticket is saved. */
  leftAt?: Date | null;
  /** That its place is for a wheelchair, and the venue's note on it. Not stored: `withRemarks` adds them. */
  remarks?: string[];
}
