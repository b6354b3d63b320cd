import { priceField } from "@/components/checkout/BasketSummary.tsx";
import { KEPT_PREFIX } from "@/components/checkout/KeptFields.tsx";
import { nightName } from "@/components/event/night_name.ts";
import { MAX_HOLDS } from "@/lib/checkout/basket.ts";
import { browserHoldId, hasLapsed, holdAgain, latestHold, secretAfter } from "@/lib/checkout/hold_again.ts";
import { basketFull } from "@/lib/checkout/sort_basket.ts";
import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { type Hold, isLive } from "@/lib/inventory/hold.ts";
import { eventOfHold } from "@/lib/inventory/season_hold.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { getSeasonById } from "@/lib/seasons/find_season.ts";
import { getSeasonOffer } from "@/lib/seasons/season_offer.ts";
import type { Ctx } from "@/web/http/define.ts";
import { basketHoldIds, putInBasket, takeFromBasket } from "./basket_cookies.ts";
import { findHolds } from "./browser_basket.ts";
import { giveSecret } from "./own_hold.ts";

type Typed = Record<string, string>;

export interface Retaken {
  /** One for each that was asked for: the same, or the one that now has its seats. */
  holds: Hold[];
  /** With the choices that were made for the old holds. */
  typed: Typed;
  /** By the id of a hold whose seats could not be had. */
  refusals: Map<string, Refusal>;
  /** Gives the browser the new holds in place of the old. */
  remember(response: Response): Response;
}

/** Each night is had whole or not at all, and one that has gone does not cost the buyer the others. */
export async function retakeSeats(ctx: Ctx, asked: Hold[], posted: Typed): Promise<Retaken> {
  const { services, client } = ctx.state;
  const basket = await findHolds(ctx, basketHoldIds(ctx.req));
  const live = basket.filter((hold) => isLive(hold));
  const typed = { ...keptOf(posted), ...posted };
  const refusals = new Map<string, Refusal>();
  const holds: Hold[] = [];
  const own: { event: Event; old: Hold; hold: Hold; secret?: string }[] = [];
  for (const old of asked) {
    const last = await latestHold(services, old);
    const event = await eventOfHold(services, last);
    const result = !hasLapsed(last)
      ? last
      : live.length + own.length >= MAX_HOLDS
      ? basketFull()
      : await orRefusal(async () => await holdAgain(services, await asSoldToday(ctx, event), last, client));
    if (result instanceof Refusal) refusals.set(last.id, result);
    const hold = result instanceof Refusal ? last : result;
    holds.push(hold);
    if (hold.id === old.id) continue;
    old.placeIds.forEach((seatId, index) => {
      const price = typed[priceField(seatId, old.id)] ?? (asked.length === 1 && typed[priceField(seatId)]);
      const now = hold.placeIds.includes(seatId) ? seatId : hold.placeIds[index];
      if (price) typed[priceField(now, hold.id)] = price;
    });
    if (!basket.some(({ id }) => id === old.id)) continue;
    const leadsMap = hold !== last && !live.some(({ eventId }) => eventId === hold.eventId);
    own.push({ event, old, hold, secret: leadsMap ? secretAfter(last) : undefined });
  }
  const remember = (response: Response): Response => {
    for (const { event, secret } of own) if (secret) giveSecret(ctx, response, event, secret);
    takeFromBasket(ctx, response, own.map(({ old }) => old.id));
    return putInBasket(ctx, response, own.map(({ hold }) => hold));
  };
  return { holds, typed, refusals, remember };
}

function keptOf(typed: Typed): Typed {
  return Object.fromEntries(
    Object.entries(typed).filter(([name]) => name.startsWith(KEPT_PREFIX))
      .map(([name, value]) => [name.slice(KEPT_PREFIX.length), value]),
  );
}

/** A season's hold keeps the terms that it was made on, and those end with it. */
async function asSoldToday({ state: { services } }: Ctx, held: Event): Promise<Event> {
  if (!held.season) return held;
  const offer = await getSeasonOffer(services, await getSeasonById(services, held.season.id));
  if (browserHoldId(offer, "") === browserHoldId(held, "")) return offer;
  const text = msg("The performances of {title} have changed.", { title: nightName(held) });
  throw new Refusal("conflict", "season_changed", text);
}
