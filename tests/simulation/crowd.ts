import { setTimeout as sleep } from "node:timers/promises";
import type { Bill } from "./programme.ts";
import {
  askForOtherSeats,
  buyAndChange,
  complain,
  dispute,
  giveToFriend,
  regret,
} from "./stories/changes.ts";
import { bookOnInvoice, buyAtCounter } from "./stories/counter.ts";
import { attend, passOfflineDoor } from "./stories/door.ts";
import { buyGiftCard, issueGiftCard, sellGiftCard, spendGiftCard, takeCredit } from "./stories/gift_cards.ts";
import { cancelNight, importBookings, runWaitlist } from "./stories/management.ts";
import {
  addExtras,
  dither,
  fillBasket,
  justBuy,
  payLater,
  queueUp,
  rush,
  useCode,
} from "./stories/online.ts";
import { runSeason } from "./stories/seasons.ts";
import type { Town } from "./town.ts";
import { Visit } from "./visit.ts";

const STORIES: Record<string, { weight: number; tell(visit: Visit, rushSize: number): Promise<void> }> = {
  rush: { weight: 20, tell: rush },
  justBuy: { weight: 8, tell: (visit) => justBuy(visit) },
  buyAtCounter: { weight: 16, tell: buyAtCounter },
  fillBasket: { weight: 8, tell: fillBasket },
  useCode: { weight: 8, tell: useCode },
  addExtras: { weight: 7, tell: addExtras },
  dither: { weight: 6, tell: dither },
  attend: { weight: 6, tell: attend },
  buyAndChange: { weight: 6, tell: buyAndChange },
  queueUp: { weight: 6, tell: queueUp },
  spendGiftCard: { weight: 6, tell: spendGiftCard },
  regret: { weight: 4, tell: regret },
  payLater: { weight: 3, tell: payLater },
  bookOnInvoice: { weight: 3, tell: bookOnInvoice },
  complain: { weight: 2, tell: complain },
  giveToFriend: { weight: 2, tell: giveToFriend },
  passOfflineDoor: { weight: 2, tell: passOfflineDoor },
  dispute: { weight: 2, tell: dispute },
  askForOtherSeats: { weight: 1, tell: askForOtherSeats },
  buyGiftCard: { weight: 1, tell: buyGiftCard },
  sellGiftCard: { weight: 1, tell: sellGiftCard },
  issueGiftCard: { weight: 1, tell: issueGiftCard },
  takeCredit: { weight: 1, tell: takeCredit },
};

/** The next bill goes on sale after this many paid orders, about when the last has too few seats left. */
export const ORDERS_A_BILL = 1_200;
/** At a time. A short run has few, so that they do not all find the processes cold. */
const VISITORS = { least: 16, most: 36, ordersEach: 40 };
/** A short run has small rushes, so that it has room for every story. */
const RUSH = { most: 20, ordersEach: 150 };
/** Mail yields to a sale. Past this backlog the crowd rests, so that mail is sent among the faults and not after. */
const MAIL_BACKLOG = { most: 600, least: 100, patienceMs: 15_000 };

/** People come until `isOver`, each with a story. `orders` is how many are expected in all. */
export async function runCrowd(town: Town, bills: Bill[], orders: number, isOver: () => boolean) {
  const random = town.random("stories");
  const billNow = () => bills[Math.min(Math.floor(town.paidIds.size / ORDERS_A_BILL), bills.length - 1)];
  const backlog = () => town.mailsDue - town.world.mailbox.confirmations;
  const rushSize = Math.min(Math.ceil(orders / RUSH.ordersEach), RUSH.most);
  let deck: string[] = [];
  let resting: Promise<void> | undefined;

  async function rest() {
    const untilMs = Date.now() + MAIL_BACKLOG.patienceMs;
    while (backlog() > MAIL_BACKLOG.least && Date.now() < untilMs && !isOver()) await sleep(50);
    resting = undefined;
  }

  async function keepVisiting(number: number) {
    // Not all at once, while the processes are cold.
    await sleep(number * 20);
    while (!isOver()) {
      if (deck.length === 0) deck = random.deck(STORIES);
      await STORIES[deck.pop()!].tell(new Visit(town, billNow()), rushSize);
      if (backlog() > MAIL_BACKLOG.most && !isOver()) resting ??= rest();
      await resting;
    }
  }

  async function manage(bill: Bill, index: number) {
    const start = index * ORDERS_A_BILL;
    const at = async (share: number, act: (town: Town, bill: Bill) => Promise<void>) => {
      const count = start + share * Math.max(Math.min(ORDERS_A_BILL, orders - start), 0);
      while (town.paidIds.size < count && !isOver()) await sleep(100);
      if (town.paidIds.size >= count) await act(town, bill);
    };
    await allOf([at(0.05, runSeason), at(0.1, importBookings), at(0.2, runWaitlist), at(0.7, cancelNight)]);
  }

  const visitors = Math.min(Math.max(orders / VISITORS.ordersEach, VISITORS.least), VISITORS.most);
  await allOf([
    ...Array.from({ length: visitors }, (_, number) => keepVisiting(number)),
    ...bills.map(manage),
  ]);
}

/** If one throws, the others still end first, so that none outlives the world. */
export async function allOf(work: Promise<unknown>[]) {
  for (const result of await Promise.allSettled(work)) if (result.status === "rejected") throw result.reason;
}
