// What the box office's pages and calls read from a request.
import { type Message, msg } from "@/lib/i18n/message.ts";
import { findOrders, type FoundOrder, orderSearchSchema } from "@/lib/box_office/find_orders.ts";
import { orderIdOf } from "@/lib/box_office/order_file.ts";
import type { SeatMapProps } from "@/islands/SeatMap.tsx";
import type { StaffMapProps } from "@/islands/StaffMap.tsx";
import type { Event } from "@/lib/events/event.ts";
import { getEvent } from "@/lib/events/find_event.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { STAFF_ORDER_LIMIT } from "@/lib/inventory/hold_places.ts";
import type { Stock } from "@/lib/inventory/inventory.ts";
import { keptBlocks } from "@/lib/inventory/named_blocks.ts";
import { encodeRuns } from "@/lib/inventory/runs.ts";
import { eventsOf } from "@/lib/orders/read_order.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { amountToText, currencyExponent, parseAmount } from "@/lib/platform/money.ts";
import type { Paged } from "@/lib/platform/paging.ts";
import { invalidField, type Refusal } from "@/lib/platform/refusal.ts";
import { getGuide } from "@/lib/venues/guide.ts";
import { mapGuide } from "@/lib/venues/map_guide.ts";

import { requireRole } from "@/web/auth/roles.ts";
import { type StaffsOrder, staffsOrder } from "@/web/auth/staff_order.ts";
import type { Form } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { keptSelection, seatMapProps } from "@/web/buying/seat_picking.ts";

/** A form that was posted, and why it was turned down. */
export interface Refused {
  form: Form;
  refusal: Refusal;
}

export interface OrderAtCounter extends StaffsOrder {
  /** Those of `order`, the soonest first. */
  events: Event[];
}

/** As much of the order of the route's `:reference` as this staff member may see. */
export async function orderAtCounter(ctx: Ctx): Promise<OrderAtCounter> {
  requireRole(ctx, "box_office");
  const { services } = ctx.state;
  const found = await staffsOrder(ctx, "box_office", await orderIdOf(services.db.sql, ctx.params.reference));
  return { ...found, events: await eventsOf(services, found.order) };
}

/** The parameters of the address, without those that a form sent empty. */
export function filledParams(ctx: Ctx): Record<string, string> {
  return Object.fromEntries([...ctx.url.searchParams].filter(([, value]) => value !== ""));
}

/** The orders that the address asks for, among those that this staff member may see. */
export async function searchOrders(ctx: Ctx): Promise<Paged<FoundOrder> & { event?: Event }> {
  const staff = requireRole(ctx, "box_office");
  const { services } = ctx.state;
  const { event: slug, ...search } = parseInput(orderSearchSchema, filledParams(ctx));
  const event = slug ? await getEvent(services, slug) : undefined;
  requireRole(ctx, "box_office", event?.id);
  return {
    ...await findOrders(services.db, {
      ...search,
      eventIds: event ? [event.id] : staff.eventIds,
      confinedTo: staff.eventIds,
    }),
    event,
  };
}

/** A field in which staff type money as 25.00 or 25,00. Undefined if it is empty. */
export function typedAmount(
  values: Record<string, string>,
  name: string,
  currency: string,
): number | undefined {
  if (!values[name]?.trim()) return undefined;
  const amount = parseAmount(values[name], currency);
  if (amount !== null) return amount;
  const example = amountToText(25 * 10 ** currencyExponent(currency), currency);
  throw invalidField(name, msg("Enter an amount such as {example}.", { example }));
}

/** The live map for a page that keeps its state in its address, with the choice that a refusal spared. */
function counterMap(ctx: Ctx, event: Event, stock: Stock, refused?: Refused): SeatMapProps {
  const kept = new URLSearchParams([...ctx.url.searchParams].filter(([name]) => name !== "section"));
  const fromMap = refused && refused.form.values.count === undefined;
  return {
    ...seatMapProps(ctx, event, stock),
    sectionHref: `?${kept}&section=`,
    selected: fromMap ? keptSelection(refused.form, stock, refused.refusal) : undefined,
  };
}

/** `counterMap` with the named blocks, which staff may sell from. */
export async function sellingMap(
  ctx: Ctx,
  event: Event,
  stock: Stock,
  refused?: Refused,
): Promise<StaffMapProps> {
  const blocks = await keptBlocks(ctx.state.services, event);
  return {
    ...counterMap(ctx, event, stock, refused),
    ...mapGuide(ctx.state.t, await getGuide(ctx.state.services, event)),
    words: islandWords(ctx.state.t, "StaffMap"),
    max: STAFF_ORDER_LIMIT,
    blocked: encodeRuns(stock.view.idsIn("blocked")),
    blocks: blocks.map(({ name, placeIds }) => ({ name, places: encodeRuns(placeIds) })),
  };
}

/** For a page with no field to put a message beside. */
export function problemOf({ details, text }: Refusal): Message {
  return Object.values(details.fields ?? {})[0] ?? text;
}
