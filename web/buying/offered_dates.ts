import type { OfferedDate } from "@/components/show/sales_badge.ts";
import type { Event } from "@/lib/events/event.ts";
import { findAvailability } from "@/lib/inventory/availability.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { priceRange } from "@/lib/pricing/price_range.ts";

const MOST_NEARBY = 5;

/** With the price of each, and how full it is. */
export async function offeredDates(platform: Platform, events: Event[]): Promise<OfferedDate[]> {
  const availability = await findAvailability(platform, events.map(({ id }) => id));
  const dates: OfferedDate[] = [];
  for (const [index, date] of events.entries()) {
    dates.push({ ...date, availability: availability[index], price: await priceRange(platform, [date]) });
  }
  return dates;
}

/** A few dates of the run around `own`, which stands early enough among them to be in sight on a phone. */
export async function nearbyDates(
  platform: Platform,
  own: OfferedDate,
  run: Event[],
): Promise<OfferedDate[]> {
  const first = Math.max(0, run.findIndex(({ id }) => id === own.id) - 1);
  const near = run.slice(first, first + MOST_NEARBY);
  const others = await offeredDates(platform, near.filter(({ id }) => id !== own.id));
  return near.map(({ id }) => others.find((date) => date.id === id) ?? own);
}
