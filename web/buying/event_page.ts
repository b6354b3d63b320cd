import type { EventPageData } from "@/components/event/EventPage.tsx";
import { type Event, salesState } from "@/lib/events/event.ts";
import { listPerformances } from "@/lib/events/find_event.ts";
import { getShow } from "@/lib/events/find_show.ts";
import { list, type Message, msg, sentences } from "@/lib/i18n/message.ts";
import { availabilityOf } from "@/lib/inventory/availability.ts";
import { countOnSale } from "@/lib/inventory/companion_seats.ts";
import { type Hold, isLive } from "@/lib/inventory/hold.ts";
import type { Stock } from "@/lib/inventory/inventory.ts";
import { openSeatsNear } from "@/lib/inventory/nearby.ts";
import { paymentChoices } from "@/lib/payments/choices.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { listedSeasons } from "@/lib/seasons/listed_seasons.ts";
import { priceRange } from "@/lib/pricing/price_range.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import type { Form } from "@/web/http/body.ts";
import { readCookie } from "@/web/http/cookies.ts";
import type { Ctx } from "@/web/http/define.ts";
import { basketHoldIds } from "./basket_cookies.ts";
import { nearbyDates } from "./offered_dates.ts";
import { passIdOf } from "./queue_pass.ts";
import { buyersMapProps, keptSelection } from "./seat_picking.ts";

export const PRESALE_COOKIE = "presale";

/** What sets one visitor's event page apart from the one that everybody shares. */
export interface Visitor {
  /** Their latest hold, which may have ended or become an order. */
  hold?: Hold;
  presaleCode?: string;
  /** The waiting room has let them in, or there is none. */
  admitted: boolean;
}

export async function describeVisitor(ctx: Ctx, event: Event, hold?: Hold): Promise<Visitor> {
  const presaleCode = new URLSearchParams(`code=${readCookie(ctx.req, PRESALE_COOKIE) ?? ""}`).get("code");
  const passId = await orRefusal(() => passIdOf(ctx, event));
  const spent = passId !== null && passId === hold?.passId && hold.orderId !== null;
  const hasPass = !(passId instanceof Refusal) && !spent;
  return {
    hold,
    presaleCode: presaleCode || undefined,
    admitted: hasPass || (hold !== undefined && isLive(hold)),
  };
}

export async function eventPageData(
  ctx: Ctx,
  event: Event,
  { hold, presaleCode, admitted }: Visitor,
  refused?: { form: Form; refusal: Refusal },
): Promise<EventPageData> {
  const { services } = ctx.state;
  const [stock, performances] = await Promise.all([
    services.inventory.stockOf(event),
    listPerformances(services, event),
  ]);
  const live = hold && isLive(hold) ? hold : undefined;
  const state = salesState(event);
  const map = { ...await buyersMapProps(ctx, event, stock), mine: live?.placeIds };
  const fromMap = refused && refused.form.values.count === undefined;
  if (fromMap) map.selected = keptSelection(refused.form, stock, refused.refusal);
  const onSale = countOnSale(event, stock.view);
  const offered = {
    ...event,
    availability: availabilityOf(onSale, stock.hall.size),
    price: await priceRange(services, [event]),
  };
  return {
    event,
    offered,
    seasons: await listedSeasons(services, event.showId),
    nearby: performances.some(({ id }) => id !== event.id)
      ? {
        showSlug: (await getShow(services, event.showId)).slug,
        dates: await nearbyDates(services, offered, performances),
        currentId: event.id,
      }
      : undefined,
    map,
    baseUrl: services.config.BASE_URL,

    state: state === "not_yet" && presaleCode ? "open" : state,
    admitted,
    soldOut: onSale === 0,
    payable: paymentChoices(services, event).length > 0 || event.prices.some(({ amount }) => amount === 0),
    offersWheelchairs: stock.hall.wheelchairIds.length > 0,
    hold: live,
    checkoutHref: live && (basketHoldIds(ctx.req).includes(live.id) ? "/basket" : `/holds/${live.id}`),
    orderId: hold?.orderId ?? undefined,
    typed: refused?.form.values ?? {},
    refusal: refused &&
      { code: refused.refusal.code, text: explain(stock, refused.refusal, map.selected) },
  };
}

function explain({ hall, view }: Stock, { code, text, details }: Refusal, kept: number[] = []): Message {
  if (code !== "seat_taken") return Object.values(details.fields ?? {})[0] ?? text;
  const near = openSeatsNear(view, (details.seats as number[])[0], kept)
    .map((id) => shortPlaceLabel({ ...hall.place(id), section: "" }).trim());
  return sentences(
    text,
    near.length > 0 &&
      msg("{count, plural, one {{seats} is free.} other {{seats} are free.}}", {
        count: near.length,
        seats: list(near),
      }),
    kept.length > 0 && msg("The rest of your choice is still selected."),
  );
}
