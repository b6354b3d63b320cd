// When the last ticket of a night is exchanged, its add-ons go along if they can, and are otherwise refunded.
import type { Event } from "@/lib/events/event.ts";
import type { Line } from "@/lib/ledger/line.ts";
import { addOnsLeavingWith } from "@/lib/orders/extra_lines.ts";
import type { Order, OrderTicket } from "@/lib/orders/order.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { reaches } from "./add_on.ts";
import { addOnIdsOf, readShelf, shortagesOf } from "./add_on_stock.ts";

/** Lines of the old order. */
export interface Carriage {
  carried: Line[];
  refunded: Line[];
}

/** Within a night all go along. To another, those do that it has on sale, with enough left for the whole party. */
export async function planCarriage(
  sql: Reader,
  order: Order,
  tickets: OrderTicket[],
  to: Event,
): Promise<Carriage> {
  const leaving = addOnsLeavingWith(order, tickets);
  if (leaving.every(({ eventId }) => eventId === to.id)) return { carried: leaving, refunded: [] };
  const shelf = await readShelf(sql, addOnIdsOf(leaving), [to.id]);
  const short = shortagesOf(shelf, leaving.map((line) => ({ ...line, eventId: to.id })));
  const shortIds = addOnIdsOf(short.flatMap(({ lines }) => lines));
  const had = shelf.addOns.filter((addOn) =>
    addOn.onSale && reaches(addOn, to) && !shortIds.includes(addOn.id)
  );
  return divide(leaving, had.map(({ id }) => id));
}

/** As `newOrder` was placed. */
export function carriageTo(order: Order, tickets: OrderTicket[], newOrder: Order): Carriage {
  return divide(addOnsLeavingWith(order, tickets), addOnIdsOf(newOrder.lines));
}

function divide(lines: Line[], carriedIds: number[]): Carriage {
  const carried = lines.filter(({ addOnId }) => carriedIds.includes(addOnId!));
  return { carried, refunded: lines.filter((line) => !carried.includes(line)) };
}
