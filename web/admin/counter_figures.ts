// What a sale form comes to, for the page and for its island alike.
import { nightName } from "@/components/event/night_name.ts";
import type { OnOffer } from "@/components/extras/ExtraChoices.tsx";
import { type CardField, cardNote } from "@/components/gift_cards/GiftCardField.tsx";
import type { SaleFigures } from "@/islands/SaleTotal.tsx";
import { priceGroups } from "@/lib/box_office/price_groups.ts";
import { saleSchema } from "@/lib/box_office/sell.ts";
import type { BasketItem } from "@/lib/checkout/basket.ts";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { isExtra, totalsByRate } from "@/lib/ledger/line.ts";
import { isBookingMethod } from "@/lib/orders/booking.ts";
import { countedName, countExtras } from "@/lib/orders/extra_lines.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { parseAmount, sum } from "@/lib/platform/money.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { listFees, type QuoteLine } from "@/lib/pricing/quote.ts";
import { extrasAsTyped, onOffer } from "@/web/buying/extra_choices.ts";
import { cardField } from "@/web/buying/gift_card_field.ts";
import { priceAsTyped } from "@/web/buying/price_choices.ts";
import type { Ctx } from "@/web/http/define.ts";
import { problemOf } from "./counter.ts";
import { readPrices, saleErrors } from "./counter_form.ts";

type Typed = Record<string, string>;
type Line = [label: Message, amount?: number];

/** With a refusal, the figures leave out whatever was refused. */
export async function saleFigures(
  ctx: Ctx,
  items: BasketItem[],
  typed: Typed,
): Promise<{ figures: SaleFigures; offered: OnOffer; refusal?: Refusal }> {
  const { services, t } = ctx.state;
  const complimentary = typed.payment === "complimentary";
  const prices = await orRefusal(() => readPrices(typed, items));
  const code = await orRefusal(() => parseInput(saleSchema.pick({ promoCode: true }), { ...typed }));
  const offered = await onOffer(services, items, !ctx.state.staff?.eventIds);
  const { extras, refusal: ofExtras } = await extrasAsTyped(typed, offered);
  const { priced, refusal: unpriced } = await priceAsTyped(services.db.sql, items, {
    ...extras,
    ...!(prices instanceof Refusal) && prices,
    ...complimentary ? { complimentary } : !(code instanceof Refusal) && code,
  });
  const refusal = [prices, code, unpriced, ofExtras].find((each) => each instanceof Refusal);
  const problem = refusal && t(problemOf(refusal));
  const ofCode = !!refusal &&
    (refusal.code.startsWith("promo_") || "promoCode" in saleErrors(typed, refusal));
  const written = ([label, amount]: Line): [string, string] => [
    t(label),
    amount === undefined ? "" : t.money(amount, priced.currency),
  ];
  const codes = new Set(priced.promos.map(({ promo }) => promo.code));
  const card = await cardField(ctx, typed, items[0].event, priced.total);
  const due = card?.due ?? priced.total;
  const sums = sumsOf(t, priced, typed, card).map(written);
  const [label, amount] = cashLine(due, priced.currency, typed) ??
    [card?.paid ? msg("Still to pay") : msg("Total"), due];
  const figures = {
    total: priced.total,
    due: card?.paid ? due : undefined,
    lines: [...linesOf(priced), ...extrasOf(priced)].map(written),
    sums,
    problem,
    texts: {
      ...standardCounts(t, priced),
      ...problem && refusal !== ofExtras && { [ofCode ? "codeProblem" : "pricesProblem"]: problem },
      cashNote: t("{label}: {amount}", { label, amount: t.money(amount, priced.currency) }),
      codeNote: [...codes].map((code) => t("{code} is applied.", { code })).join(" "),
      ...card && { giftCardNote: card.error ? t(card.error) : card.paid > 0 ? t(cardNote(card)) : "" },
      title: t("To pay: {amount}", { amount: t.money(due, priced.currency) }),
    },
  };
  return { figures, offered, refusal };
}

function isFree({ waived }: QuoteLine): boolean {
  return !!waived?.price;
}

/** For each group, how many tickets the counts leave at its default price. */
function standardCounts(t: Translator, { items }: PricedBasket): Record<string, string> {
  return Object.fromEntries(
    items.flatMap((item) =>
      priceGroups([item]).map(({ key, categories, options }) => {
        const left = item.seats.filter((seat) =>
          categories.includes(seat.place.category) && seat.priceName === options[0].name && !isFree(seat)
        );
        return [key, t.number(left.length)];
      })
    ),
  );
}

function linesOf({ items }: PricedBasket): Line[] {
  const listPrice = (seat: QuoteLine): number => isFree(seat) ? 0 : seat.price + seat.discount;
  const nameOf = (seat: QuoteLine): Message | string =>
    isFree(seat) ? msg("Free") : seat.priceName || msg("Standard");
  const lines = items.flatMap(({ event, seats }): Line[] => {
    const alike = Map.groupBy(seats, (seat) => JSON.stringify([nameOf(seat), listPrice(seat)]));
    const oneCategory = seats.every(({ place }) => place.category === seats[0].place.category);
    const counted = [...alike.values()].map((own): Line => {
      const [{ place: { category } }] = own;
      const named = !oneCategory && own.every(({ place }) => place.category === category);
      const name = named ? msg("{name}, {category}", { name: nameOf(own[0]), category }) : nameOf(own[0]);
      return [msg("{count} × {name}", { count: own.length, name }), sum(own.map(listPrice))];
    });
    return items.length > 1 ? [[nightName(event)], ...counted] : counted;
  });
  const paying = items.flatMap(({ seats }) => seats).filter((seat) => !isFree(seat));
  const discount = sum(paying.map((seat) => seat.discount));
  if (discount > 0) lines.push([msg("Discount"), -discount]);
  if (paying.some(({ waived }) => waived)) lines.push([msg("Booking fee waived"), 0]);
  return [...lines, ...listFees(paying).map(({ name, amount }): Line => [name, amount])];
}

function extrasOf({ lines }: PricedBasket): Line[] {
  return countExtras(lines.filter(isExtra)).map((counted) => [countedName(counted), counted.amount]);
}

function sumsOf(t: Translator, priced: PricedBasket, typed: Typed, card?: CardField): Line[] {
  const { total, currency, lines } = priced;
  const sums: Line[] = [[msg("Total"), total]];
  for (const { taxPercent, tax } of totalsByRate(lines)) {
    if (tax > 0) sums.push([msg("Includes {percent}% tax", { percent: t.number(taxPercent) }), tax]);
  }
  const due = card?.due ?? total;
  if (card?.paid) sums.push([msg("Gift card"), -card.paid], [msg("Left to pay"), due]);
  const cash = cashLine(due, currency, typed);
  if (cash) sums.push(cash);
  const deposit = isBookingMethod(typed.payment) && parseAmount(typed.deposit ?? "", currency);
  if (deposit && deposit <= due) {
    sums.push([msg("Deposit"), deposit], [msg("Still to pay"), due - deposit]);
  }
  return sums;
}

function cashLine(total: number, currency: string, typed: Typed): Required<Line> | undefined {
  const cash = (typed.payment ?? "cash") === "cash" ? parseAmount(typed.cashReceived ?? "", currency) : null;
  if (cash === null) return undefined;
  return [cash < total ? msg("Still to pay") : msg("Change to give"), Math.abs(cash - total)];
}
