import type { OrderFile } from "@/lib/box_office/order_file.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";

/** What every part of the order page is given. */
export interface OrderView extends OrderFile {
  event: Event;
  mayErase: boolean;
  /** What was posted, if it was refused. */
  typed: Record<string, string>;
  refusal?: Refusal;
  money(amount: number): string;
  /** On the venue's clock. */
  time(at: Date): string;
}
