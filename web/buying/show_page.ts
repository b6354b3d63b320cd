import type { OfferedDate, ShowPageData } from "@/components/show/ShowPage.tsx";
import { type Event, salesState } from "@/lib/events/event.ts";
import { isToCome, type Show } from "@/lib/events/show.ts";
import { findAvailability } from "@/lib/inventory/availability.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { priceRange } from "@/lib/pricing/price_range.ts";
import { listedSeasons } from "@/lib/seasons/listed_seasons.ts";
import { monthPage } from "@/web/http/month_page.ts";

export async function showPageData(
  platform: Platform,
  show: Show,
  all: Event[],
  month: string | null,
): Promise<Omit<ShowPageData, "hasBasket">> {
  // Sales may stay open after the start.
  const run = all.filter((date) => isToCome(date) || salesState(date) === "open");
  const page = monthPage(run, month);
  const availability = await findAvailability(platform, page.dates.map(({ id }) => id));
  const dates: OfferedDate[] = [];
  for (const [index, date] of page.dates.entries()) {
    dates.push({ ...date, availability: availability[index], price: await priceRange(platform, [date]) });
  }
  return { show, run, dates, months: page.months, seasons: await listedSeasons(platform, show.id) };
}
