import { type Message, msg } from "@/lib/i18n/message.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { SalesState } from "./event.ts";

export const WHY_NOT_ON_SALE: Record<Exclude<SalesState, "open">, Message> = {
  draft: msg("This event is not published."),
  cancelled: msg("This event has been cancelled."),
  paused: msg("Sales for this event are paused."),
  not_yet: msg("Sales for this event have not opened yet."),
  closed: msg("Online sales for this event have closed."),
};

export function notOnSale(state: Exclude<SalesState, "open">): Refusal {
  return new Refusal("conflict", "not_on_sale", WHY_NOT_ON_SALE[state]);
}
