// What /embed.js draws. It is worded here, so that the script needs no words of its own.
import { runLine, salesNotice } from "@/components/listing/listing_words.ts";
import { dayAndTime } from "@/components/show/calendar_words.ts";
import { priceLine } from "@/components/show/price_line.ts";
import { salesBadge } from "@/components/show/sales_badge.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Show } from "@/lib/events/show.ts";
import type { Message } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { PriceRange } from "@/lib/pricing/price_range.ts";
import { listShows } from "@/lib/search/search.ts";
import { searchSchema } from "@/lib/search/search_input.ts";
import { offeredDates } from "@/web/buying/offered_dates.ts";
import { datesOnOffer } from "@/web/buying/show_page.ts";

/** Browsers keep the script for an hour, so add to this and rename nothing. */
export interface EmbeddedList {
  language: string;
  items: { path: string; title: string; details: string; offer: string }[];
  empty: string;
  /** `isNeeded` if not everything is among the items. */
  more: { path: string; label: string; isNeeded: boolean };
}

const MOST_DATES = 50;

export async function embeddedProgramme(platform: Platform, t: Translator): Promise<EmbeddedList> {
  const { items, next, soldOut } = await listShows(platform, searchSchema.parse({}));
  return {
    language: t.language,
    items: items.map((listed) => {
      const { event, show, dates, price, firstStartsAt } = listed;
      const when = dayAndTime(t, { startsAt: firstStartsAt, timeZone: event.timeZone });
      return {
        path: dates > 1 ? `/shows/${show.slug}` : `/events/${event.slug}`,
        title: t.own((dates > 1 ? show : event).title),
        details: joined(when, dates > 1 ? t(runLine(listed)) : t.own(event.label), event.venueName),
        offer: offer(t, event, price, salesNotice(listed, soldOut.includes(event.id))),
      };
    }),
    empty: t("Nothing is on just now"),
    more: { path: "/", label: t("See everything that's on"), isNeeded: next !== null },
  };
}

export async function embeddedDates(
  platform: Platform,
  t: Translator,
  show: Show,
  all: Event[],
): Promise<EmbeddedList> {
  const run = datesOnOffer(all);
  const dates = await offeredDates(platform, run.slice(0, MOST_DATES));
  return {
    language: t.language,
    items: dates.map((date) => ({
      path: `/events/${date.slug}`,
      title: dayAndTime(t, date),
      details: joined(t.own(date.label), date.venueId !== show.venueId && date.venueName),
      offer: offer(t, date, date.price, salesBadge(date)[0]),
    })),
    empty: t("No dates to come"),
    more: { path: `/shows/${show.slug}`, label: t("All dates"), isNeeded: run.length > dates.length },
  };
}

function offer(t: Translator, { testMode }: Event, price: PriceRange | null, state: Message | null): string {
  return joined(price && t(priceLine(price)), state && t(state), testMode && t("Test mode"));
}

function joined(...parts: (string | false | null)[]): string {
  return parts.filter(Boolean).join(" · ");
}
