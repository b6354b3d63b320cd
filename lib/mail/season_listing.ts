import { type Event, shownTitle } from "@/lib/events/event.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import type { Order } from "@/lib/orders/order.ts";
import { passesOf, type SeasonPass } from "@/lib/orders/season_passes.ts";
import { seatRanges } from "@/lib/venues/seat_ranges.ts";
import type { Facts } from "./mail.ts";
import type { Wording } from "./order_wording.ts";
import { seatLines } from "./seat_lines.ts";

interface ListedSeason {
  title: string;
  facts: Facts;
  passes: SeasonPass[];
}

/** The seasons of which a mail lists several nights, all with the same seats. Each is then listed once. */
export function seasonsListed(t: Translator, order: Order, { events, tickets }: Wording): ListedSeason[] {
  return [...Map.groupBy(passesOf(order), ({ seasonId }) => seasonId).values()].flatMap((passes) => {
    const lines = new Set(passes.flatMap(({ sold }) => sold.map(({ line }) => line)));
    const byNight = Map.groupBy(tickets.filter(({ line }) => lines.has(line)), ({ eventId }) => eventId);
    const nights = events.filter(({ id }) => byNight.has(id));
    const seats = new Set(nights.map(({ id }) => seatRanges(byNight.get(id)!).join("\n")));
    if (nights.length < 2 || seats.size > 1) return [];
    const dates = nights.map((night) =>
      `${t(shownTitle(night))} · ${t.time(night.startsAt, night.timeZone, "short")}`
    );
    const facts: Facts = [
      [t("Seats"), seatLines(t, byNight.get(nights[0].id)!, true).join("\n")],
      [t("Where"), `${nights[0].venueName}\n${nights[0].venueAddress}`.trimEnd()],
      [t("Performances"), dates.join("\n")],
    ];
    return { title: t("{title} (season ticket)", { title: t.own(passes[0].title) }), facts, passes };
  });
}

/** For a subject. Several nights of a season go by its title. */
export function titlesOf({ lines }: Order, events: Event[]): string[] {
  const seasonOf = (id: number): string | null | undefined =>
    lines.find(({ eventId }) => eventId === id)?.seasonTitle;
  return events.map(({ id, title }) => (events.length > 1 && seasonOf(id)) || title);
}
