import type { ShowPageData } from "@/components/show/ShowPage.tsx";
import { type Event, salesState } from "@/lib/events/event.ts";
import { isToCome, type Show } from "@/lib/events/show.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { priceRange } from "@/lib/pricing/price_range.ts";
import { listedSeasons } from "@/lib/seasons/listed_seasons.ts";
import { monthPage } from "@/web/http/month_page.ts";
import { offeredDates } from "./offered_dates.ts";

export async function showPageData(
  platform: Platform,
  show: Show,
  all: Event[],
  month: string | null,
): Promise<Omit<ShowPageData, "hasBasket">> {
  const run = datesOnOffer(all);
  const { dates, months } = monthPage(run, month);
  return {
    show,
    run,
    dates: await offeredDates(platform, dates),
    months,
    seasons: await listedSeasons(platform, show.id),
    price: await priceRange(platform, run),
  };
}

/** Sales may stay open after the start. */
export function datesOnOffer(dates: Event[]): Event[] {
  return dates.filter((date) => isToCome(date) || salesState(date) === "open");
}
