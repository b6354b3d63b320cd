import { z } from "zod";
import { getEventById, shareEvent } from "@/lib/events/find_event.ts";
import { notOnSale } from "@/lib/events/on_sale.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import { holdExpired, lockHold } from "@/lib/inventory/hold.ts";
import { endHold, releaseHold } from "@/lib/inventory/hold_changes.ts";
import { holdPlaces } from "@/lib/inventory/hold_places.ts";
import type { Ownership } from "@/lib/inventory/locked_places.ts";
import { lockSeats, passPlaces, seatsOf } from "@/lib/inventory/ownership.ts";
import { seatRequestSchema, wishesOf } from "@/lib/inventory/seat_request.ts";
import { seatsEndMs } from "@/lib/orders/booking.ts";
import { holderMails } from "@/lib/orders/holder_mail.ts";
import { chooseTickets, eventIdOfTickets } from "@/lib/orders/named_tickets.ts";
import type { Order, OrderServices } from "@/lib/orders/order.ts";
import { getOrder, openOrder, readOrder } from "@/lib/orders/read_order.ts";
import { touchOrder, voidTickets } from "@/lib/orders/void_tickets.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { newId } from "@/lib/platform/ids.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { insertTickets } from "@/lib/tickets/insert_tickets.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { type Place, PLAN_CHANGED } from "@/lib/venues/hall.ts";

export const reseatSchema = seatRequestSchema.omit({ presaleCode: true }).extend({
  tickets: z.array(z.string().max(36)).min(1, rule("Choose at least one ticket.")).max(200)
    .describe(
      "Of one performance. Paired with the new places in seat order; one whose own seat is named stays",
    ),
});

interface Move {
  eventId: number;
  /** The plan that gave the places their names. */
  planId: number;
  holdId: string;
  ticketIds: string[];
  places: Place[];
}

/** Moves tickets to other places of the same event. Their lines stay, so no money moves. */
export async function reseat(
  services: OrderServices,
  actor: Actor,
  id: string,
  { tickets, seats = [], ...wishes }: z.output<typeof reseatSchema>,
): Promise<Order> {
  const chosen = chooseTickets(await getOrder(services.db, id), tickets);
  const event = await getEventById(services, eventIdOfTickets(chosen));
  const moving = chosen.filter((ticket) => !seats.includes(ticket.placeId));
  const added = seats.filter((id) => !chosen.some((ticket) => ticket.placeId === id));
  if (wishesOf(wishes).reduce((total, wish) => total + wish.count, added.length) !== moving.length) {
    const count = chosen.length;
    throw invalidField(
      "seats",
      msg("{count, plural, one {Choose one place.} other {Choose # places, one for each ticket.}}", {
        count,
      }),
    );
  }
  if (moving.length === 0) throw invalidField("seats", msg("These are the seats that they already have."));

  const held = await holdPlaces(services, event, { ...wishes, seats: added }, "staff");
  if (held instanceof Refusal) throw held;
  const places = held.quote.lines.map((line) => line.place).sort((a, b) => a.id - b.id);
  const move = {
    eventId: event.id,
    planId: event.planId,
    holdId: held.hold.id,
    ticketIds: moving.map((ticket) => ticket.id),
    places,
  };
  try {
    return await services.db.transaction({ actor }, (tx) => moveTickets(tx, services, id, move));
  } catch (error) {
    if (error instanceof Refusal) await releaseHold(services, held.hold.id);
    throw error;
  }
}

async function moveTickets(
  tx: Tx,
  services: OrderServices,
  id: string,
  { eventId, planId, holdId, ticketIds, places }: Move,
): Promise<Order> {
  const { inventory, jobs, config } = services;
  const event = await shareEvent(tx, eventId);
  if (event.status === "cancelled") throw notOnSale(event.status);
  if (event.planId !== planId) throw PLAN_CHANGED;
  const hold = await lockHold(tx, holdId);
  const { order, events } = await openOrder(tx, id);
  const old = chooseTickets(order, ticketIds);
  await lockSeats(tx, [...old, ...seatsOf(hold)]);
  const owner = order.id;
  const ownership: Ownership = old[0].status === "valid"
    ? { state: "sold", owner }
    : { state: "held", owner, untilMs: seatsEndMs(order) };
  if (!await passPlaces(tx, inventory, seatsOf(hold), holdId, ownership)) throw holdExpired();
  await endHold(tx, inventory, hold);
  await voidTickets(tx, services, order, old, "reseated");
  // A friend's link follows their ticket. The void one keeps a key, so that it stays hidden from the buyer.
  await tx`
    update tickets set holder_key = gen_random_uuid() where id = any(${ticketIds}::uuid[]) and holder_key is not null`;
  const issued = old.map((ticket, index) => standIn(ticket, places[index]));
  await insertTickets(tx, issued);
  await touchOrder(tx, order);

  const data = { transferredOnly: issued.every((ticket) => ticket.holderKey) };
  await jobs.enqueue(tx, TOPIC_JOBS, [{ topic: "order.reseated", eventId, orderId: order.id, data }]);
  await jobs.enqueue(tx, MAIL_JOBS, holderMails(config, "holder_reseated", order, events, issued));
  return await readOrder(tx, id);
}

/** It keeps the line, the holder and the admission of the ticket that it replaces. */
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
