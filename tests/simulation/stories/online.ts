import { setTimeout as sleep } from "node:timers/promises";
import { get, post } from "../caller.ts";
import { sum } from "../checker/history.ts";
import { PROMO_CODES } from "../programme.ts";
import { allTickets, Visit } from "../visit.ts";
import { changeMind, giveBack } from "./changes.ts";

const MAIL_PATIENCE_MS = 10_000;
const MAX_QUEUE_LOOKS = 20;

/** Many ask one process for one night at the same moment, so that their requests share transactions. */
export async function rush(first: Visit, size: number) {
  const { town, bill, random } = first;
  const [night, process] = [random.pick(bill.nights), random.pick(town.world.clients())];
  const visits = [first, ...Array.from({ length: size - 1 }, () => new Visit(town, bill))];
  for (const { caller } of visits) caller.usual = process;
  await Promise.all(visits.map((visit) => justBuy(visit, night)));
}

export async function justBuy(visit: Visit, night = visit.someNight()) {
  const order = await visit.buy(night);
  if (order && visit.random.percent(10)) visit.town.regrets.push(() => giveBack(visit, order));
}

/** Lets the seats go, walks away from them, or checks out as the hold ends. */
export async function dither(visit: Visit) {
  const hold = await visit.hold(visit.someNight());
  if (!hold || visit.random.percent(15)) return;
  await visit.dawdle();
  if (visit.random.percent(85)) return await visit.release(hold);
  await sleep(Math.max(hold.expiresAtMs - Date.now() + visit.random.between(-60, 20), 0));
  await visit.pay(await visit.checkOut([hold]));
}

export async function fillBasket(visit: Visit) {
  const { random, bill } = visit;
  const nights = random.shuffled(bill.nights).slice(0, 2);
  if (random.percent(10)) nights.push(bill.doomed);
  const holds = (await Promise.all(nights.map((night) => visit.hold(night)))).flatMap((hold) => hold ?? []);
  if (holds.length === 0) return;
  const order = await visit.payOrNot(await visit.checkOut(holds));
  if (!order) return;
  if (holds.length > 1) visit.did("basket of several nights");
  const discounted = order.total < sum(holds.map(({ total }) => total));
  if (discounted) visit.did("pick-your-own discount");
  if (!random.percent(20)) return;
  // A part would cost the rest their discount, which the checker would have to work out as Usher does.
  await (discounted ? giveBack(visit, order, allTickets(order)) : changeMind(visit, order));
}

export async function useCode(visit: Visit) {
  const hold = await visit.hold(visit.someNight());
  const promoCode = visit.random.pick(PROMO_CODES);
  const order = hold && await visit.payOrNot(await visit.checkOut([hold], { promoCode }));
  if (!order) return;
  if (order.total < hold.total) visit.did("promo code");
  if (visit.random.percent(15)) await changeMind(visit, order);
}

export async function addExtras(visit: Visit) {
  const { random, bill } = visit;
  const night = visit.someNight();
  const addOns = random.percent(60)
    ? [{ id: bill.addOnIds.get(night.showId), count: random.between(1, 2) }]
    : [];
  const donation = addOns.length === 0 || random.percent(30) ? random.between(100, 2_000) : undefined;
  const order = await visit.buy(night, { addOns, donation });
  if (!order) return;
  if (order.lines.some(({ kind }) => kind === "add_on")) visit.did("add-on");
  if (order.lines.some(({ kind }) => kind === "donation")) visit.did("donation");
  if (random.percent(20)) await changeMind(visit, order);
}

/** Confirms the address, and pays by bank transfer, perhaps in two parts or only the first. */
export async function payLater(visit: Visit) {
  const { random } = visit;
  const hold = await visit.hold(visit.someNight());
  const order = hold && await visit.checkOut([hold], { payment: "offline" });
  const link = order && await visit.town.world.mailbox.link(order.email, /\/confirm\?/, MAIL_PATIENCE_MS);
  if (!link) return;
  await visit.caller.send(post("confirm an address", link, "", { page: true }));
  const part = random.percent(30) ? random.between(1, order.total - 1) : 0;
  if (part > 0 && (!await visit.recordPayment(order, "offline", part) || random.percent(30))) return;
  if ((await visit.recordPayment(order, "offline", order.total - part))?.status === "paid") {
    visit.did("pay later");
  }
}

export async function queueUp(visit: Visit) {
  type Place = { id: string; pass: string | null };
  const { gala } = visit.bill;
  const join = post("join a queue", `/events/${gala.slug}/queue`, {}, { once: true });
  let { body: place } = await visit.caller.send<Place>(join);
  for (let look = 0; place && !place.pass && look < MAX_QUEUE_LOOKS; look++) {
    await sleep(500);
    place = (await visit.caller.send<Place>(get("look at a queue", `/queue/${place.id}`))).body;
  }
  const hold = place?.pass && await visit.hold(gala, visit.partySize(), { "queue-pass": place.pass });
  if (hold && await visit.payOrNot(await visit.checkOut([hold]))) {
    visit.did("bought through the waiting room");
  }
}
