import { msg } from "@/lib/i18n/message.ts";
import { type Hold, isLive } from "@/lib/inventory/hold.ts";
import type { KnownHold } from "@/lib/inventory/hold_places.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { derivedId } from "@/lib/platform/ids.ts";
import { Refusal } from "@/lib/platform/refusal.ts";

const MAX_HOLDS = 50;

/**
 * The hold in which an order's buyer gathers new seats for one performance. Its id follows from the order's,
 * so a double click, Back or a second tab all change the same hold and never make another.
 */
export async function findExchangeHold(sql: Reader, orderId: string, eventId: number): Promise<KnownHold> {
  const ids = Array.from({ length: MAX_HOLDS }, (_, turn) => derivedId(eventId, "exchange", orderId, turn));
  const holds = await sql<Hold[]>`select * from holds where id = any(${ids}::uuid[])`;
  const current = holds.find((hold) => isLive(hold));
  const id = current?.id ?? ids.find((id) => !holds.some((hold) => hold.id === id));
  if (id) return { id, current };
  const message = msg("This order has started too many exchanges. Please contact the box office.");
  throw new Refusal("conflict", "too_many_exchanges", message);
}
