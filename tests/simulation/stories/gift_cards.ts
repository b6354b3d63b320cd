import { CLERK, post } from "../caller.ts";
import type { Order } from "../checker/history.ts";
import type { Feat } from "../feats.ts";
import type { Visit } from "../visit.ts";
import { changeMind } from "./changes.ts";

interface Card {
  id: number;
  code: string;
}

const AMOUNT = 10_000;
/** So few cards are in use at a time that buyers race for them. */
const CARDS_IN_USE = 2;

function passOn(visit: Visit, { id, code }: Card, amount: number, feat: Feat) {
  visit.town.giftCards.push({ id, amount });
  visit.town.wallet.push({ id, code });
  visit.did(feat);
}

async function cardOf(visit: Visit, order: Order): Promise<Card | undefined> {
  return (await visit.caller.list<Card>("list an order's gift cards", `/orders/${order.id}/gift-cards`))[0];
}

export async function buyGiftCard(visit: Visit) {
  const body = { ...visit.buyer, amount: AMOUNT, payment: "stripe" };
  const order = await visit.pay(
    (await visit.order(post("buy a gift card", "/gift-cards/purchases", body))).order,
  );
  const card = order && await cardOf(visit, order);
  if (card) passOn(visit, card, AMOUNT, "gift card bought online");
}

export async function sellGiftCard(visit: Visit) {
  const body = { ...visit.buyer, amount: AMOUNT, payment: "cash" };
  const { order } = await visit.order(post("sell a gift card", "/gift-cards/sales", body, CLERK));
  if (!order) return;
  visit.customer.till.push({ method: "cash", amount: AMOUNT });
  const card = await cardOf(visit, order);
  if (card) passOn(visit, card, AMOUNT, "gift card sold at the counter");
}

export async function issueGiftCard(visit: Visit) {
  const prize = { amount: visit.random.between(3_000, 30_000), currency: "EUR", testMode: false };
  const { body: card } = await visit.caller.send<Card>(
    post("issue a gift card", "/gift-cards", prize, CLERK),
  );
  if (card) passOn(visit, card, prize.amount, "gift card issued");
}

export async function takeCredit(visit: Visit) {
  const order = await visit.buy();
  if (!order) return;
  const tickets = visit.someTickets(order);
  const call = post("refund as credit", `/orders/${order.id}/refunds`, { tickets, asCredit: true }, CLERK);
  const card = await visit.surrender("refund", tickets, call) && await cardOf(visit, order);
  if (!card) return;
  visit.customer.giftCardId = card.id;
  passOn(visit, card, 0, "refund as credit");
}

export async function spendGiftCard(visit: Visit) {
  const { wallet } = visit.town;
  if (wallet.length === 0) await issueGiftCard(visit);
  const hold = await visit.hold(visit.someNight());
  if (!hold || wallet.length === 0) return;
  const card = visit.random.pick(wallet.slice(0, CARDS_IN_USE));
  visit.customer.giftCardId = card.id;
  const placed = await visit.checkOut([hold], { giftCards: [card.code] });
  if (placed?.status !== "paid" && wallet.includes(card)) wallet.splice(wallet.indexOf(card), 1);
  // What the card paid goes back onto it if the rest never comes.
  const order = visit.random.percent(15) ? undefined : await visit.payOrNot(placed);
  if (!order) return;
  if (order.payments.some(({ method }) => method === "gift_card")) visit.did("gift card spent");
  if (visit.random.percent(30)) await changeMind(visit, order);
}
