import { msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import { findHold, type Hold, isLive } from "@/lib/inventory/hold.ts";
import { holdIdFor } from "@/lib/inventory/season_hold.ts";
import type { Actor, Reader } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";

/** The id of a sale's hold, and the hold if it has one: live, or already an order. */
export interface SaleHold {
  id: string;
  current?: Hold;
}

const MAX_HOLDS_A_SALE = 20;

/**
 * A sale has a key before it has seats, and its hold's id is made from the key. So a double click, Back or
 * a repeated call all reach the same hold, and one hold makes one order. An ended hold is passed over.
 */
export async function findSaleHold(sql: Reader, clerk: Actor, event: Event, key: string): Promise<SaleHold> {
  for (let turn = 0; turn < MAX_HOLDS_A_SALE; turn++) {
    const id = holdIdFor(event, "sale", clerk.label, key, turn);
    const current = await findHold(sql, id);
    if (!current || current.orderId || isLive(current)) return { id, current };
  }
  throw new Refusal(
    "conflict",
    "too_many_tries",
    msg("This sale has been tried too often. Start a new one."),
  );
}
