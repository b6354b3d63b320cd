import { type Message, msg } from "@/lib/i18n/message.ts";
import { paymentChoices } from "@/lib/payments/choices.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { type BasketItem, MAX_HOLDS } from "./basket.ts";
import { checkEvents } from "./place_orders.ts";
import { priceWith } from "./price_basket.ts";
import { byNight } from "./season_items.ts";

/** A hold that cannot be in the order that is about to be made. */
export interface SetAside extends BasketItem {
  reason: Message;
  /** It can have an order of its own. */
  payable: boolean;
}

export interface SortedBasket {
  /** The earliest performance first. */
  together: BasketItem[];
  aside: SetAside[];
}

const NO_COMMON_WAY = msg("It shares no way of paying with the others, so it needs an order of its own.");
const NO_WAY_TO_PAY = msg("This event cannot be paid for online. Please contact the box office.");

export function basketFull(): Refusal {
  const text = msg("A basket holds at most {limit} performances. Pay for those in yours, or remove one.", {
    limit: MAX_HOLDS,
  });
  return new Refusal("conflict", "basket_full", text);
}

/** Makes one order's worth of live holds. The hold that ends first is paid for first, and the rest can wait. */
export async function sortBasket(services: PaymentServices, items: BasketItem[]): Promise<SortedBasket> {
  const together: BasketItem[] = [];
  const aside: SetAside[] = [];
  const offline: BasketItem[] = [];
  for (const item of items.toSorted((a, b) => +a.hold.expiresAt - +b.hold.expiresAt)) {
    const alone = await whyNoOrder(services, [item]);
    if (alone === NO_COMMON_WAY) offline.push(item);
    else if (alone) aside.push({ ...item, reason: alone, payable: false });
    else {
      const reason = await whyNoOrder(services, [...together, item]);
      if (reason) aside.push({ ...item, reason, payable: true });
      else together.push(item);
    }
  }
  // A promo code may yet make it free, so it gets the page when nothing else needs it.
  if (together.length === 0) together.push(...offline.splice(0, 1));
  aside.push(...offline.map((item) => ({ ...item, reason: NO_WAY_TO_PAY, payable: false })));
  return {
    together: together.sort((a, b) => +a.event.startsAt - +b.event.startsAt || a.event.id - b.event.id),
    aside,
  };
}

async function whyNoOrder(services: PaymentServices, items: BasketItem[]): Promise<Message | null> {
  if (items.length > MAX_HOLDS) return basketFull().text;
  const events = byNight(items).map(({ event }) => event);
  const priced = await orRefusal(() => {
    checkEvents(events, byNight(items), { channel: "web" }, new Date());
    return priceWith([], items, {});
  });
  if (priced instanceof Refusal) return priced.text;
  return priced.total > 0 && paymentChoices(services, ...events).length === 0 ? NO_COMMON_WAY : null;
}
