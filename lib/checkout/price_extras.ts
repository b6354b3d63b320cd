// The lines that follow a basket's tickets. No code or concession reaches them.
import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { type AddOn, reaches } from "@/lib/extras/add_on.ts";
import { addOnIdsOf, requireInStock, type Shelf } from "@/lib/extras/add_on_stock.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { type Line, NO_EVENT, spreadTax } from "@/lib/ledger/line.ts";
import { amountSchema, integerIdSchema } from "@/lib/platform/input.ts";
import { sum } from "@/lib/platform/money.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { PricedBasket } from "./price_basket.ts";
import { byNight } from "./season_items.ts";

/** Each is a line of its own, so that one can be refunded. */
export const MAX_ADD_ONS = 500;

const NOT_A_COUNT = rule("Give a whole number, or 0 for none.");

export const extrasSchema = z.object({
  addOns: z.array(z.object({
    id: integerIdSchema,
    count: z.int(NOT_A_COUNT).min(0, NOT_A_COUNT),
    eventId: integerIdSchema.optional().describe("Needed where several of the order's events offer it"),
  })).max(MAX_ADD_ONS).optional().describe("409 sold_out past an add-on's stock"),
  donation: amountSchema.optional().describe("An amount to give, on top of the rest"),
});

export interface ExtraChoices extends z.output<typeof extrasSchema> {
  /** Add-ons of another order, which an exchange brings along at what they are still worth. */
  carriedAddOns?: Line[];
  /** For the box office: add-ons are free too. */
  complimentary?: boolean;
}

/** A line without a ticket, before it has its place in an order. By default it has no event and no tax. */
export type Extra =
  & Pick<Line, "kind" | "amount">
  & Partial<Pick<Line, "eventId" | "name" | "addOnId" | "taxPercent" | "discount">>;

/** The add-ons that pricing these choices needs on the shelf. */
export function askedAddOns({ addOns = [], carriedAddOns: carried = [] }: ExtraChoices): number[] {
  return [...addOns.filter(({ count }) => count > 0).map(({ id }) => id), ...addOnIdsOf(carried)];
}

/** Adds the add-ons and the donation that were chosen, or refuses. */
export function withChosen(priced: PricedBasket, shelf: Shelf, choices: ExtraChoices): PricedBasket {
  const { addOns = [], donation = 0, complimentary } = choices;
  if (addOns.length === 0 && donation === 0) return priced;
  if (complimentary && donation > 0) {
    throw invalidField("donation", msg("A complimentary sale takes no money, so it cannot have a donation."));
  }
  if (sum(addOns.map(({ count }) => count)) > MAX_ADD_ONS) {
    throw invalidField("addOns", msg("An order may have at most {limit} add-ons.", { limit: MAX_ADD_ONS }));
  }
  const events = [...new Map(byNight(priced.items).map(({ event }) => [event.id, event])).values()];
  const extras = addOns.filter(({ count }) => count > 0).flatMap(({ id, count, eventId }): Extra[] => {
    const [{ name, amount, taxPercent }, event] = offerOf(shelf, events, id, eventId);
    const discount = complimentary ? amount : 0;
    return Array(count).fill({
      kind: "add_on",
      eventId: event.id,
      addOnId: id,
      name,
      amount: amount - discount,
      discount,
      taxPercent: taxPercent ?? event.taxPercent,
    });
  });
  const all = withExtras(priced, donation > 0 ? [...extras, { kind: "donation", amount: donation }] : extras);
  requireInStock(shelf, all.lines);
  return all;
}

/** For the one hold of an exchange. Within a night, the buyer already has them out of stock. */
export function withCarried(
  priced: PricedBasket,
  shelf: Shelf,
  { carriedAddOns: carried = [] }: ExtraChoices,
): PricedBasket {
  if (carried.length === 0) return priced;
  const eventId = priced.items[0].event.id;
  const all = withExtras(
    priced,
    carried.map(({ kind, addOnId, name, worth, taxPercent }) => (
      { kind, eventId, addOnId, name, amount: worth, taxPercent }
    )),
  );
  if (carried[0].eventId !== eventId) requireInStock(shelf, all.lines);
  return all;
}

/** Those of no event must come last. Tax is rounded afresh, since that is done once for an order and a rate. */
export function withExtras(
  priced: PricedBasket,
  extras: Extra[],
  orderId = priced.lines[0].orderId,
): PricedBasket {
  const last = priced.lines.at(-1)?.number ?? 0;
  const lines: Line[] = [
    ...priced.lines.map((line) => ({ ...line })),
    ...extras.map((extra, index) => ({
      orderId,
      number: last + index + 1,
      eventId: extra.eventId ?? NO_EVENT,
      kind: extra.kind,
      parent: null,
      amount: extra.amount,
      discount: extra.discount ?? 0,
      taxPercent: extra.taxPercent ?? 0,
      tax: 0,
      worth: extra.amount,
      rules: null,
      name: extra.name ?? null,
      addOnId: extra.addOnId ?? null,
    })),
  ];
  spreadTax(lines);
  return { ...priced, lines, total: totalOf(lines) };
}

function offerOf({ addOns }: Shelf, events: Event[], id: number, eventId?: number): [AddOn, Event] {
  const addOn = addOns.find((each) => each.id === id && each.onSale);
  const nights = addOn
    ? events.filter((event) => reaches(addOn, event) && (eventId ?? event.id) === event.id)
    : [];
  if (addOn && nights.length === 1) return [addOn, nights[0]];
  throw invalidField(
    "addOns",
    nights.length === 0
      ? msg("Add-on {id} is not on sale with these tickets.", { id: String(id) })
      : msg("Add-on {id} is offered on several of these nights, so give its eventId.", { id: String(id) }),
  );
}
