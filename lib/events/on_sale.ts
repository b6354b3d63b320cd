import { Refusal } from "@/lib/platform/refusal.ts";
import type { SalesState } from "./event.ts";

export const WHY_NOT_ON_SALE: Record<Exclude<SalesState, "open">, string> = {
  draft: "This event is not published.",
  cancelled: "This event has been cancelled.",
  paused: "Sales for this event are paused.",
  not_yet: "Sales for this event have not opened yet.",
  closed: "Online sales for this event have closed.",
};

export function notOnSale(state: Exclude<SalesState, "open">): Refusal {
  return new Refusal("conflict", "not_on_sale", WHY_NOT_ON_SALE[state]);
}
