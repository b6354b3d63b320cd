import { list, msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import { type EventInput, OPTIONAL_TIMES, type OptionalTime } from "@/lib/events/event_schema.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { fromLocalText } from "@/lib/platform/time.ts";
import { priceOptions } from "@/lib/pricing/prices.ts";
import type { Hall } from "@/lib/venues/hall.ts";

export type EventRow =
  & Omit<EventInput, OptionalTime | "startsAt">
  & Pick<Event, OptionalTime | "startsAt" | "planId">;

/** The columns to store, once the input has been checked against the calendar and the hall. */
export function toEventRow(input: EventInput, hall: Hall): EventRow {
  if (input.slug === "new") throw invalidField("slug", msg('The address "new" is reserved. Choose another.'));
  const instant = (field: string, text: string): Date => readTime(field, text, input.timeZone);
  const times = Object.fromEntries(
    OPTIONAL_TIMES.map((field) => [field, input[field] ? instant(field, input[field]) : null]),
  ) as Record<OptionalTime, Date | null>;
  const row = { ...input, ...times, startsAt: instant("startsAt", input.startsAt), planId: hall.planId };
  if (row.salesOpenAt && row.salesOpenAt >= (row.salesCloseAt ?? row.startsAt)) {
    throw invalidField(
      "salesOpenAt",
      msg("Sales must open before they close, which by default is when the event starts."),
    );
  }
  if (row.checkinOpensAt && row.checkinClosesAt && row.checkinOpensAt >= row.checkinClosesAt) {
    throw invalidField("checkinOpensAt", msg("Check-in must open before it closes."));
  }
  checkPrices(input, hall);
  return row;
}

export function readTime(field: string, text: string, timeZone: string): Date {
  const at = fromLocalText(text, timeZone);
  if (at instanceof Date) return at;
  throw invalidField(field, at);
}

export function checkPrices(input: Pick<EventInput, "prices" | "bookingFee" | "status">, hall: Hall): void {
  const seen = new Set<string>();
  for (const { category, name } of input.prices) {
    if (category !== "*" && !hall.categories.includes(category)) {
      const known = list(hall.categories.slice(0, 20), "comma");
      throw invalidField(
        "prices",
        msg("The plan has no category called {category}. It has: {known}.", { category, known }),
      );
    }
    const key = JSON.stringify([category, name]);
    if (seen.has(key)) {
      throw invalidField(
        "prices",
        name
          ? msg("{category} has two {name} prices.", { category, name })
          : msg("{category} has two standard prices.", { category }),
      );
    }
    seen.add(key);
  }
  const unpriced = hall.categories.filter((category) => priceOptions(input, category).length === 0);
  if (input.status !== "draft" && unpriced.length > 0) {
    const categories = list(unpriced.slice(0, 20), "comma");
    throw invalidField("prices", msg("Before publishing, give a price for {categories}.", { categories }));
  }
}
