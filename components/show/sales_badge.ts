import type { Tone } from "@/components/ui/Badge.tsx";
import { type Event, type SalesState, salesState } from "@/lib/events/event.ts";
import { type Message, msg, time } from "@/lib/i18n/message.ts";
import type { Availability } from "@/lib/inventory/availability.ts";
import type { PriceRange } from "@/lib/pricing/price_range.ts";

export interface OfferedDate extends Event {
  availability: Availability;
  price: PriceRange | null;
}

/** Whether a date can be bought, and how full it is. */
export function salesBadge(date: OfferedDate, state: SalesState = salesState(date)): [Message, Tone] {
  if (state === "draft") return [msg("Draft"), "neutral"];
  if (state === "cancelled") return [msg("Cancelled"), "danger"];
  if (date.availability === "none") return [msg("Sold out"), "neutral"];
  if (state === "not_yet") {
    return [msg("On sale {date}", { date: time(date.salesOpenAt!, date.timeZone, "date") }), "info"];
  }
  if (state !== "open") {
    return [state === "paused" ? msg("Sales paused") : msg("Online sales closed"), "neutral"];
  }
  return date.availability === "few"
    ? [msg("Few tickets left"), "warning"]
    : [msg("Tickets available"), "success"];
}
