import { setTimeout as sleep } from "node:timers/promises";
import { check } from "./checker/check.ts";
import { type History, wasPaid } from "./checker/history.ts";
import { deadLetters, readCharges, readClosing, settle, unfinishedWork } from "./closing.ts";
import { allOf, ORDERS_A_BILL, runCrowd } from "./crowd.ts";
import { deliverWebhooks, type Faults, MACHINE_FAULTS, SERVICE_FAULTS } from "./faults.ts";
import { countAfterwards } from "./feats.ts";
import { type Bill, openVenue } from "./programme.ts";
import { checkRestore } from "./restore.ts";
import { keepBooks } from "./stories/bookkeeper.ts";
import { Tally } from "./tally.ts";
import { Town } from "./town.ts";
import { openWorld } from "./world.ts";

export interface Plan {
  seed: number;
  /** The least number of paid orders, and of faults. */
  orders: number;
  faults: number;
  /** The folder of the Usher to run, if not this one. */
  checkout?: string;
  /** Ends the run early. What has happened by then is still checked. */
  signal?: AbortSignal;
  onProgress?: (line: string) => void;
}

export type Report = Awaited<ReturnType<typeof simulate>>;

/** From so many orders on, a run fails if something that its actors try has never succeeded. */
const LONG_RUN = 2_000;
/** Selling goes on until the last fault is over, so seats are laid on for that too. */
const ORDERS_A_FAULT = 60;
const STALLED_MS = 90_000;
const WEBHOOKS_EVERY_MS = 100;

/** The seed fixes each actor's choices and the order of the faults. How they interleave is up to the machine. */
export async function simulate(plan: Plan) {
  const seconds = new Tally();
  async function phase<T>(name: string, work: () => Promise<T>) {
    plan.onProgress?.(name);
    const startedAtMs = Date.now();
    const result = await work();
    seconds.add(name, Math.round((Date.now() - startedAtMs) / 1000));
    return result;
  }
  await using world = await phase("starting", () => openWorld(plan.checkout));
  const billCount = Math.ceil(Math.max(plan.orders * 1.05, plan.faults * ORDERS_A_FAULT) / ORDERS_A_BILL);
  const { bills, cookie } = await phase("setting up", () => openVenue(world, billCount));
  const town = new Town(world, plan.seed, cookie);
  const [faults, hits] = [new Tally(), new Tally()];
  const settled = await withWebhooks(town, hits, async () => {
    await phase("selling", () => sellThroughFaults(plan, town, bills, faults, hits));
    return await phase("settling", () => settle(town, bills));
  });

  const unfinished = settled ? [] : ["the work did not settle", ...await unfinishedWork(world)];
  const closing = await phase("reading", () => readClosing(world.clients()[0], bills));
  const { holds, customers, giftCards, pastDays, operations, feats } = town;
  const [mail, { deliveries }, charges] = [world.mailbox.received, world.receiver, readCharges(world.stripe)];
  const history: History = { holds, customers, giftCards, pastDays, closing, charges, mail, deliveries };
  const violations = [
    ...await phase("checking", () => Promise.resolve(check(history))),
    ...await phase("restoring", () => checkRestore(world, bills, closing)),
  ];
  countAfterwards(feats, history);
  const orders = new Tally();
  for (const { payment, status } of closing.orders) orders.add(`${payment}: ${status}`);
  const paid = closing.orders.filter(wasPaid).length;
  const failures = [
    ...violations.map(({ promise, rule, detail }) => `${promise}, ${rule}: ${detail}`),
    ...[...operations, ...hits].filter(([name]) => /: (500|timed out)/.test(name))
      .map(([name, count]) => `${name}, ${count} times`),
    ...await deadLetters(world),
    ...unfinished,
    ...paid >= plan.orders || plan.signal?.aborted ? [] : [`only ${paid} orders were paid`],
    ...[...feats].filter(([, count]) => count === 0 && plan.orders >= LONG_RUN)
      .map(([feat]) => `never succeeded: ${feat}`),
  ];
  const mails = { received: mail.length, distinct: new Set(mail.map(({ messageId }) => messageId)).size };
  const loggedErrors = world.loggedErrors();
  return {
    seconds,
    paid,
    operations,
    feats,
    faults,
    hits,
    orders,
    mails,
    loggedErrors,
    violations,
    failures,
  };
}

async function withWebhooks<T>(town: Town, hits: Tally, work: () => Promise<T>) {
  const random = town.random("webhooks");
  const underWay = new Set<Promise<void>>();
  const timer = setInterval(() => {
    const round = deliverWebhooks(town.world, random, hits).finally(() => underWay.delete(round));
    underWay.add(round);
  }, WEBHOOKS_EVERY_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    await Promise.all(underWay);
  }
}

/** Faults of the machines and of the outside services overlap, and are spread evenly over the orders. */
async function sellThroughFaults(plan: Plan, town: Town, bills: Bill[], faults: Tally, hits: Tally) {
  const { paidIds } = town;
  let stopped = false;
  let last = { paid: 0, atMs: Date.now() };
  function progress() {
    if (paidIds.size > last.paid) last = { paid: paidIds.size, atMs: Date.now() };
    stopped ||= !!plan.signal?.aborted || Date.now() > last.atMs + STALLED_MS;
    return stopped ? 1 : Math.min(paidIds.size / plan.orders, 1);
  }

  async function inject(name: string, kinds: Faults, count: number) {
    const random = town.random(name);
    // Each kind has a turn first. A kill leads, since its jobs wait longest.
    let turns = Object.keys(kinds);
    for (let number = 1; number <= count; number++) {
      while (progress() < number / (count + 1)) await sleep(20);
      if (stopped) return;
      if (turns.length === 0) turns = random.deck(kinds);
      const kind = turns.shift()!;
      faults.add(kind);
      plan.onProgress?.(`${paidIds.size} paid orders, fault ${faults.total}: ${kind}`);
      await kinds[kind].strike(town.world, town.random(`${name} ${number}`), hits);
    }
  }

  const stopAll = (error: unknown) => {
    stopped = true;
    throw error;
  };
  let harming = true;
  const harm = allOf([
    inject("machines", MACHINE_FAULTS, Math.ceil(plan.faults / 2)).catch(stopAll),
    inject("services", SERVICE_FAULTS, Math.floor(plan.faults / 2)).catch(stopAll),
  ]).finally(() => harming = false);
  await allOf([
    harm,
    runCrowd(town, bills, plan.orders, () => progress() === 1 && (stopped || !harming)).catch(stopAll),
    keepBooks(town, progress).catch(stopAll),
  ]);
}
