import { CLERK, post } from "../caller.ts";
import { type Bill, SEATS, YEAR } from "../programme.ts";
import type { Town } from "../town.ts";
import { Visit } from "../visit.ts";
import { giveBack } from "./changes.ts";
import { scan } from "./door.ts";

export interface Renewal {
  id: string;
  name: string;
  status: string;
}

const SUBSCRIBERS = 10;

/** A season sells, and its subscribers are then offered the next, while single tickets sell around them. */
export async function runSeason(town: Town, bill: Bill) {
  const visits = Array.from({ length: SUBSCRIBERS }, () => new Visit(town, bill));
  await Promise.all(visits.map(subscribe));
  const caller = town.caller(bill.nextSeason);
  const path = `/seasons/${bill.nextSeason}/renewals`;
  await caller.send(post("offer renewals", path, { from: bill.season, until: `${YEAR}-01-10T12:00` }, CLERK));
  const renewals = await caller.list<Renewal>("list renewals", path);
  await Promise.all(
    renewals.filter(({ status }) => status === "offered")
      .map(({ id, name }, index) =>
        answer(visits.find(({ buyer }) => buyer.name === name)!, id, index % 4 !== 1)
      ),
  );
}

async function subscribe(visit: Visit) {
  const { random, bill } = visit;
  visit.customer.fee = 0;
  const path = `/seasons/${bill.season}/holds`;
  const last = SEATS - 2 * random.between(0, 2 * SUBSCRIBERS);
  const hold = await visit.take(post("hold a season", path, { seats: [last - 1, last] }, { insist: true })) ??
    await visit.take(post("hold a season", path, { best: { count: 1 } }, { insist: true }));
  const order = hold && await visit.payOrNot(await visit.checkOut([hold]));
  const pass = order?.passes?.[0];
  if (!order || !pass) return;
  visit.did("season ticket");
  const ticket = random.pick(order.tickets.filter(({ id }) => pass.ticketIds.includes(id)));
  await Promise.all([
    random.percent(60) && scan(visit, ticket, pass.code, "season pass at the door"),
    random.percent(20) && scan(visit, ticket),
    random.percent(20) && giveBack(visit, order),
  ]);
}

async function answer(visit: Visit, id: string, renews: boolean) {
  if (renews) {
    const { order } = await visit.order(post("renew", `/renewals/${id}/checkout`, { payment: "stripe" }));
    if (await visit.payOrNot(order)) visit.did("renewal");
    return;
  }
  const { attempt } = await visit.caller.send({
    kind: "decline a renewal",
    method: "DELETE",
    path: `/renewals/${id}`,
  });
  if (attempt.outcome === "done") visit.did("renewal declined");
}
