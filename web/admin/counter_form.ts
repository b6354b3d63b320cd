// The sale form, as the input of a sale.
import { countField, dueField, FREE, freeField, seatField, STANDARD } from "@/components/till/fields.ts";
import type { GroupPrices } from "@/lib/box_office/group_prices.ts";
import { priceGroups } from "@/lib/box_office/price_groups.ts";
import { type SaleInput, saleSchema } from "@/lib/box_office/sell.ts";
import type { BasketItem } from "@/lib/checkout/basket.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { isBookingMethod } from "@/lib/orders/booking.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { invalidField, type Refusal } from "@/lib/platform/refusal.ts";
import { readExtras } from "@/web/buying/extra_choices.ts";
import { readCardChoices } from "@/web/buying/gift_card_field.ts";
import { typedAmount } from "./counter.ts";

type Typed = Record<string, string>;

const PASSING = [
  "giftCards",
  "expectedDue",
  "intent",
  "remove",
  "expectedTotal",
  "cashReceived",
  "findCustomer",
  "pick",
];

/** What is worth showing again when the clerk comes back to the form. */
export function worthKeeping(typed: Typed): Typed {
  return Object.fromEntries(
    Object.entries(typed).filter(([name, value]) => value && !PASSING.includes(name)),
  );
}

/** What sets the price, apart from the promo code. */
export function readPrices(typed: Typed, items: BasketItem[]): GroupPrices {
  const concessions = items.flatMap(({ hold }) =>
    hold.placeIds.flatMap((seatId) => {
      // A sale of one performance need not name it.
      const chosen = typed[seatField(hold.eventId, seatId)] ??
        (items.length === 1 && typed[`price-${seatId}`]);
      if (!chosen) return [];
      const name = chosen === FREE || chosen === STANDARD ? "" : chosen;
      return { holdId: hold.id, seatId, name, free: chosen === FREE };
    })
  );
  const counts = priceGroups(items).flatMap((group) => {
    const seats = { eventId: group.event.id, categories: group.categories };
    return [
      ...group.options.slice(1).map(({ name }) => (
        { ...seats, name, count: typedCount(typed, countField(group, name)) }
      )),
      { ...seats, name: "", free: true, count: typedCount(typed, freeField(group)) },
    ];
  }).filter(({ count }) => count > 0);
  return { concessions, counts, waiveFee: !!typed.waiveFee };
}

function typedCount(typed: Typed, name: string): number {
  const text = typed[name]?.trim() ?? "";
  if (!/^\d{0,6}$/.test(text)) throw invalidField(name, msg("Give a whole number of tickets."));
  return Number(text);
}

/** The form has the fields of every way to pay. Only those of the chosen one count. */
export function readSaleForm(typed: Typed, items: BasketItem[]): SaleInput {
  const { payment, name, email, phone, note, promoCode, waiverReason, organisation, address, taxNumber } =
    typed;
  const { currency } = items[0].event;
  const booked = isBookingMethod(payment);
  const deposit = booked && typedAmount(typed, "deposit", currency);
  return parseInput(saleSchema, {
    ...{ payment, name, email, phone, note, promoCode, waiverReason, language: typed.language },
    ...readPrices(typed, items),
    ...readExtras(typed, currency),
    ...readCardChoices(typed),
    marketing: !!typed.marketing,
    customerId: typed.customerId ? Number(typed.customerId) : undefined,
    expectedTotal: Number(typed.expectedTotal),
    ...payment === "cash" && { cashReceived: typedAmount(typed, "cashReceived", currency) },
    ...booked && {
      dueOn: typed[dueField(payment)] || undefined,
      keep: !typed.release,
      keepDeposit: !!typed.keepDeposit,
      deposit: deposit ? { method: typed.depositMethod, amount: deposit } : undefined,
    },
    ...payment === "invoice" &&
      { billing: { organisation, address, taxNumber }, issueTickets: !!typed.issueTickets },
  });
}

/** A refusal's messages, by the names of the form's fields. */
export function saleErrors(typed: Typed, refusal?: Refusal): Record<string, Message> {
  const renamed: Record<string, string> = {
    "dueOn": dueField(typed.payment),
    "deposit.amount": "deposit",
    "deposit.method": "depositMethod",
  };
  return Object.fromEntries(
    Object.entries(refusal?.details.fields ?? {}).map(([path, text]) => [
      renamed[path] ?? path.replace(/^billing\./, "").replace(/^(concessions|counts)\b.*/, "prices"),
      text,
    ]),
  );
}
