import { z } from "zod";
import { getEventById, shareEvent } from "@/lib/events/find_event.ts";
import { notOnSale } from "@/lib/events/on_sale.ts";
import { seatRequestSchema, wishesOf } from "@/lib/inventory/seat_request.ts";
import { holdExpired, lockHold } from "@/lib/inventory/hold.ts";
import { endHold, releaseHold } from "@/lib/inventory/hold_changes.ts";
import { holdPlaces } from "@/lib/inventory/hold_places.ts";
import { passPlaces } from "@/lib/inventory/ownership.ts";
import { getOrder, lockOrder, type Order, type OrderServices, readOrder } from "@/lib/orders/order.ts";
import { voidTickets } from "@/lib/orders/void_tickets.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { newId } from "@/lib/platform/ids.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import { LETTERS } from "@/lib/outbox/outbox.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { Place } from "@/lib/venues/hall.ts";
import { chooseTickets } from "./choose_tickets.ts";
import { holderLetter } from "./holder_letter.ts";

export const reseatSchema = seatRequestSchema.omit({ presaleCode: true }).extend({
  tickets: z.array(z.string().max(36)).min(1, "Choose at least one ticket.").max(200)
    .describe("Paired with the new places in seat order. One whose own seat is named stays as it is"),
});

const MOVED = "Your seat has changed, and the ticket for the old one no longer works. Here is the new one.";

/** Moves tickets to other places of the same event. No money moves, whatever the new places cost. */
export async function reseat(
  services: OrderServices,
  actor: Actor,
  orderId: string,
  { tickets, seats = [], ...wishes }: z.output<typeof reseatSchema>,
): Promise<Order> {
  const order = await getOrder(services.db, orderId);
  const chosen = chooseTickets(order, tickets);
  const moving = chosen.filter((ticket) => !seats.includes(ticket.placeId));
  const added = seats.filter((id) => !chosen.some((ticket) => ticket.placeId === id));
  if (wishesOf(wishes).reduce((total, wish) => total + wish.count, added.length) !== moving.length) {
    const places = chosen.length === 1 ? "one place" : `${chosen.length} places, one for each ticket`;
    throw invalidField("seats", `Choose ${places}.`);
  }
  if (moving.length === 0) throw invalidField("seats", "These are the seats that they already have.");

  const event = await getEventById(services, order.eventId);
  const held = await holdPlaces(services, event, { ...wishes, seats: added }, "staff");
  if (held instanceof Refusal) throw held;
  const places = held.quote.lines.map((line) => line.place).sort((a, b) => a.id - b.id);
  const move = { orderId, holdId: held.hold.id, ticketIds: moving.map((ticket) => ticket.id), places };
  try {
    return await services.db.transaction({ actor }, (tx) => moveTickets(tx, services, event.id, move));
  } catch (error) {
    if (error instanceof Refusal) await releaseHold(services, held.hold.id);
    throw error;
  }
}

async function moveTickets(
  tx: Tx,
  services: OrderServices,
  eventId: number,
  { orderId, holdId, ticketIds, places }: {
    orderId: string;
    holdId: string;
    ticketIds: string[];
    places: Place[];
  },
): Promise<Order> {
  const { inventory, jobs, config } = services;
  const event = await shareEvent(tx, eventId);
  if (event.status === "cancelled") throw notOnSale(event.status);
  const hold = await lockHold(tx, holdId);
  const order = await lockOrder(tx, orderId);
  const old = chooseTickets(order, ticketIds);
  if (!await passPlaces(tx, inventory, { ...hold, owner: holdId }, { state: "sold", owner: orderId })) {
    throw holdExpired();
  }
  await endHold(tx, inventory, hold);
  await voidTickets(tx, services, order, old, "reseated");
  // A friend's link follows their ticket. The void one keeps a key, so that it stays hidden from the buyer.
  await tx`
    update tickets set holder_key = gen_random_uuid() where id = any(${ticketIds}::uuid[]) and holder_key is not null`;
  const issued = old.map((ticket, index) => standIn(ticket, places[index]));
  await insertRows(tx, "tickets", issued);
  await tx`update orders set version = version + 1 where id = ${orderId}`;
  const data = { transferredOnly: issued.every((ticket) => ticket.holderKey) };
  await jobs.enqueue(tx, TOPIC_JOBS, [{ topic: "order.reseated", eventId, orderId, data }]);
  const gifts = issued.filter((ticket) => ticket.holderEmail);
  await jobs.enqueue(tx, LETTERS, gifts.map((ticket) => holderLetter(config, event, ticket, MOVED)));
  return await readOrder(tx, orderId);
}

/** It keeps the money, the holder and the admission of the ticket that it replaces. */
function standIn(ticket: Ticket, { id: placeId, section, row, number, category }: Place): Ticket {
  return {
    ...ticket,
    id: newId(ticket.eventId),
    placeId,
    section,
    row,
    number,
    category,
    replaces: ticket.id,
  };
}
