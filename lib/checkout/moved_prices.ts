// What tickets cost on the night that staff move them to.
import { type Line, spreadTax } from "@/lib/ledger/line.ts";
import { takeFrom, totalOf } from "@/lib/ledger/balances.ts";
import { keptConcessions } from "@/lib/exchanges/trade.ts";
import type { Order, OrderTicket } from "@/lib/orders/order.ts";
import type { Concession } from "@/lib/pricing/quote.ts";
import type { BasketItem } from "./basket.ts";
import { carriedShare } from "./basket_offers.ts";
import type { PricedBasket } from "./price_basket.ts";

const NO_WAIVER: NonNullable<Line["waiver"]> = { price: 0, fee: 0, reason: "" };

/** Old tickets are in seat order, and are paired with the new places in that order too. */
function pairedIds({ hold }: BasketItem): number[] {
  return hold.placeIds.toSorted((a, b) => a - b);
}

export function movedConcessions(item: BasketItem, tickets: OrderTicket[]): Concession[] {
  return keptConcessions(item.event, pairedIds(item).map((id) => item.hall.place(id)), tickets);
}

/**
 * Each ticket keeps the part of its price that it had off, and a fee that was waived stays so. Whatever the
 * total is then above `atMost` comes off the tickets, and after them off their fees. Such a waived difference
 * follows a ticket through later moves, but never makes it cheaper than it was.
 */
export function movedPrices(
  listed: PricedBasket,
  from: Order,
  tickets: OrderTicket[],
  atMost = Infinity,
): PricedBasket {
  const [item] = listed.items;
  const paired = pairedIds(item);
  const lines = listed.lines.map((line) => ({ ...line }));
  const ticketLines = lines.filter(({ kind }) => kind === "ticket");
  ticketLines.forEach((line, index) => {
    const old = tickets[paired.indexOf(item.seats[index].place.id)];
    const { waiver, offer } = from.lines.find(({ number }) => number === old.line)!;
    const { difference = 0, ...granted } = waiver ?? NO_WAIVER;
    const discount = old.discount - difference;
    if (offer) lower(line, (line.offer = carriedShare(offer, line.amount)).off);
    else if (discount > 0) lower(line, Math.round(line.amount * discount / (old.price + old.discount)));
    const fee = lines.find(({ parent }) => parent === line.number);
    const waivedFee = fee && (line.amount === 0 || waiver?.fee) ? fee.amount : 0;
    if (fee) fee.amount -= waivedFee;
    if (waiver) {
      line.waiver = { ...granted, price: waiver.price && line.discount, fee: waivedFee };
    }
    waive(line, Math.min(difference, line.amount - old.price - (offer?.lost ?? 0)));
  });
  for (const kind of ["ticket", "fee"]) {
    const own = lines.filter((line) => line.kind === kind).map((line) => ({ line, amount: line.amount }));
    for (const { line, amount } of takeFrom(own, totalOf(lines) - atMost)) waive(line, amount);
  }
  const charged = lines.filter(({ kind, amount }) => kind === "ticket" || amount > 0)
    .map((line) => ({ ...line, worth: line.amount }));
  spreadTax(charged);
  const total = totalOf(charged);
  return { ...listed, items: [{ ...item, total }], lines: charged, total };
}

function waive(line: Line, amount: number): void {
  if (amount <= 0) return;
  lower(line, amount);
  if (line.kind !== "ticket") return;
  line.waiver = { ...line.waiver ?? NO_WAIVER, difference: (line.waiver?.difference ?? 0) + amount };
}

function lower(line: Line, amount: number): void {
  line.amount -= amount;
  if (line.kind === "ticket") line.discount += amount;
}
