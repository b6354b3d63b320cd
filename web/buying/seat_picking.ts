import type { SeatMapProps } from "@/islands/SeatMap.tsx";
import type { Event } from "@/lib/events/event.ts";
import { eventPath } from "@/lib/events/season_event.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import type { Granted } from "@/lib/inventory/hold_places.ts";
import { type SeatRequest, seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import type { Stock } from "@/lib/inventory/inventory.ts";
import { encodeRuns } from "@/lib/inventory/runs.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { allInPrices } from "@/lib/pricing/prices.ts";
import { getGuide } from "@/lib/venues/guide.ts";
import { type Hall, PLAN_CHANGED } from "@/lib/venues/hall.ts";
import { hallMap } from "@/lib/venues/hall_map.ts";
import { mapData } from "@/lib/venues/map_data.ts";
import { mapGuide } from "@/lib/venues/map_guide.ts";
import type { Form } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { describeConcessions } from "./concessions.ts";
import { readWish } from "./wish_form.ts";

/** The section that a browser without script has opened, if the map has it. */
export function openSection(ctx: Ctx, { plan }: Hall): number | undefined {
  const { overview, sections } = mapData(plan);
  const index = overview ? Number(ctx.url.searchParams.get("section") ?? NaN) : NaN;
  return sections[index] ? index : undefined;
}

/** The live map of an event, with its prices. */
export function seatMapProps(ctx: Ctx, event: Event, { hall, view }: Stock): SeatMapProps {
  const { currency, bookingFee } = event;
  const { t } = ctx.state;
  const prices = allInPrices(event, hall.categories);
  view.settle();
  return {
    words: islandWords(t, "SeatMap"),
    map: hallMap(hall, openSection(ctx, hall)),
    sectionUrl: `/events/${event.slug}/sections/${event.planId}-`,
    liveUrl: `${eventPath(event)}/live`,
    taken: encodeRuns(view.idsIn("held", "sold", "blocked")),
    prices,
    priceNote: bookingFee > 0 && prices.some(({ amount }) => amount > 0)
      ? t("Prices include a booking fee of {fee} a ticket.", { fee: t.money(bookingFee, currency) })
      : undefined,
    currency,
    max: event.maxPerOrder,
  };
}

/** The same for a buyer, who is also shown notes, photos, concessions and advice. */
export async function buyersMapProps(ctx: Ctx, event: Event, stock: Stock): Promise<SeatMapProps> {
  const { services, t } = ctx.state;
  const guide = await getGuide(services, event);
  const concessions = describeConcessions(t, event, stock.hall.categories);
  return {
    ...seatMapProps(ctx, event, stock),
    ...mapGuide(t, guide),
    ...concessions.length > 0 && { concessions },
    adviceUrl: `${eventPath(event)}/advice`,
  };
}

/** What the seat map or the best-available form posted. */
export function readSeatRequest(form: Form, hall: Hall): SeatRequest {
  const best = readWish(form.values);
  if (best) return { best };
  const standing = hall.sections
    .map(({ name }, index) => ({ section: name, count: Number(form.values[`standing-${index}`] ?? 0) }))
    .filter((area) => area.count !== 0);
  // Seats are named by ids, which last, but standing areas by their place in the map.
  const { drawnPlan = String(hall.planId) } = form.values;
  const isCounted = Object.entries(form.values).some(([name, value]) =>
    name.startsWith("standing-") && Number(value)
  );
  if (isCounted && drawnPlan !== String(hall.planId)) throw PLAN_CHANGED;
  return parseInput(seatRequestSchema, { seats: form.all("seat").map(Number), standing });
}

/**
 * For seats that best available suggested and that were refused: the wish itself, and in the same category if somebody
 * else got them first. Undefined for any other refusal or choice.
 */
export function secondRequest(
  form: Form,
  hall: Hall,
  first: SeatRequest,
  result: Granted | Refusal,
): SeatRequest | undefined {
  const { seats, presaleCode } = first;
  if (!(result instanceof Refusal) || !seats?.length) return undefined;
  const best = readWish(Object.fromEntries(new URLSearchParams(form.values.otherwise)));
  if (best?.count !== seats.length) return undefined;
  if (result.code === "single_seat_left") return { best, presaleCode };
  const { category } = hall.place(seats[0]);
  return result.code === "seat_taken" ? { best: { ...best, category }, presaleCode } : undefined;
}

/** What the map should still have selected after a refusal: everything but the seats that were lost. */
export function keptSelection(form: Form, { hall, view }: Stock, refusal: Refusal): number[] {
  const lost = refusal.code === "seat_taken" ? refusal.details.seats as number[] : [];
  const seats = form.all("seat").map(Number).filter((id) => hall.seat(id) && !lost.includes(id));
  const standing = hall.sections.flatMap((section, index) => {
    const count = section.standing ? Number(form.values[`standing-${index}`]) : 0;
    const ids: number[] = [];
    for (let at = 0; at < section.ids.length && ids.length < count; at++) {
      if (view.isOpen(section.ids[at])) ids.push(section.ids[at]);
    }
    return ids;
  });
  return [...seats, ...standing];
}
