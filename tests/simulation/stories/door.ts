import { post } from "../caller.ts";
import type { Order, Ticket } from "../checker/history.ts";
import type { Feat } from "../feats.ts";
import type { Visit } from "../visit.ts";

export async function scan(visit: Visit, ticket: Ticket, code = ticket.code, feat: Feat = "admission") {
  await visit.dawdle();
  const path = `/events/${visit.nightOf(ticket.eventId).slug}/checkins`;
  const call = post("scan", path, { code, scanId: crypto.randomUUID() }, { staff: true });
  const { attempt } = await visit.caller.send(call);
  visit.customer.scans.push({ ...attempt, ticketId: ticket.id });
  if (attempt.outcome === "done") visit.did(feat);
}

/** Some tickets are shown at two doors. */
export function scanSome(visit: Visit, { tickets }: Order) {
  return Promise.all(
    tickets.flatMap((ticket) => [1, 2].map(() => visit.random.percent(45) && scan(visit, ticket))),
  );
}

export async function attend(visit: Visit) {
  const order = await visit.buy();
  if (order) await scanSome(visit, order);
}

/** A door without a network lets the party in, and tells the server later. Another door may have seen them too. */
export async function passOfflineDoor(visit: Visit) {
  const order = await visit.buy();
  if (!order) return;
  const deeds = order.tickets
    .map(({ id }) => ({ kind: "entry", scanId: crypto.randomUUID(), ticketId: id, atMs: Date.now() }));
  const path = `/admin/door/${visit.nightOf(order.tickets[0].eventId).slug}/backlog`;
  const headers = { cookie: visit.town.ownersCookie };
  const call = post("send a door's backlog", path, { deeds }, { page: true, insist: true, headers });
  const [{ attempt, body }] = await Promise.all([
    visit.dawdle().then(() => visit.caller.send<{ refusals: { scanId: string }[] }>(call)),
    visit.random.percent(40) && scanSome(visit, order),
  ]);
  for (const { scanId, ticketId } of deeds) {
    const conflicts = body?.refusals.some((refusal) => refusal.scanId === scanId);
    visit.customer.scans.push({ ...attempt, ticketId, ...conflicts && { outcome: "refused" } });
    if (body && !conflicts) visit.did("admission by an offline door");
  }
}
