import type { OrderFile } from "@/lib/box_office/order_file.ts";
import type { Event } from "@/lib/events/event.ts";
import type { OrdersCard } from "@/lib/gift_cards/read_cards.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";

/** What every part of the order page is given. */
export interface OrderView extends OrderFile {
  /** Those that this staff member may see, the soonest first. */
  events: Event[];
  mayErase: boolean;
  /** Undefined while the venue has no gift card. */
  giftCards?: { own: OrdersCard[]; numbers: number[] };
  /** For staff who may see customers. */
  customerId?: number;
  /** What was posted, if it was refused. */
  typed: Record<string, string>;
  refusal?: Refusal;
  money(amount: number): string;
  /** On an event's clock, by default that of the soonest. */
  time(at: Date, eventId?: number): string;
}
