import { setTimeout as sleep } from "node:timers/promises";
import { check } from "./checker/check.ts";
import { deadLetters, readCards, readClosing, settle } from "./closing.ts";
import { Crowd } from "./crowd.ts";
import { deliverWebhooks, type Fault, MACHINE_FAULTS, SERVICE_FAULTS } from "./faults.ts";
import { BOOKING_FEE, createShows } from "./programme.ts";
import { Random } from "./random.ts";
import { Tally } from "./tally.ts";
import { openWorld, type World } from "./world.ts";

export interface Plan {
  seed: number;
  /** The least number of requests, and of faults. */
  operations: number;
  faults: number;
  /** The share of granted holds that go to checkout. */
  buyPercent: number;
  /** Ends the run early. What has happened by then is still checked. */
  signal?: AbortSignal;
  onProgress?: (line: string) => void;
}

export type Report = Awaited<ReturnType<typeof simulate>>;

/** A new show goes on sale after this many buyers, about when the last has too few seats left. */
const BUYERS_A_SHOW = 150;
const MAX_SHOWS = 60;
const WEBHOOKS_EVERY_MS = 100;

/** The seed fixes each actor's choices and the order of the faults. How they interleave is up to the machine. */
export async function simulate(plan: Plan) {
  const startedAtMs = Date.now();
  await using world = await openWorld();
  const expectedBuyers = plan.operations * plan.buyPercent / 100 / 10;
  const showCount = Math.min(Math.ceil(expectedBuyers / BUYERS_A_SHOW), MAX_SHOWS);
  const shows = await createShows(world.clients()[0], showCount);
  const crowd = new Crowd(world, plan.seed, plan.buyPercent);
  const { faults, hits } = await sellThroughFaults(
    plan,
    world,
    crowd,
    (isOver) =>
      crowd.shop(() =>
        isOver() ? undefined : shows[Math.floor(crowd.purchases.length / BUYERS_A_SHOW) % showCount]
      ),
  );

  plan.onProgress?.("Waiting for jobs and payments to settle");
  const settled = await settle(world);
  const closing = await readClosing(world.clients()[0], shows.flat());
  const { holds, purchases, operations } = crowd;
  const mail = world.smtp.received;
  const cards = readCards(world.stripe);
  const violations = check({ bookingFee: BOOKING_FEE, holds, purchases, closing, cards, mail });
  const audit = await world.audit();
  const orders = new Tally();
  for (const { payment, status } of closing.orders) orders.add(`${payment}: ${status}`);

  const failures = [
    ...violations.map(({ invariant, rule, detail }) => `invariant ${invariant}, ${rule}: ${detail}`),
    ...[...operations, ...hits].filter(([name]) => /: (500|timed out)/.test(name))
      .map(([name, count]) => `${name}, ${count} times`),
    ...await deadLetters(world),
    ...settled ? [] : ["jobs or payments were still unfinished"],
    ...audit.code === 0 ? [] : [`usher audit failed:\n${audit.stdout}${audit.stderr}`],
  ];
  return {
    seconds: Math.round((Date.now() - startedAtMs) / 1000),
    operations,
    faults,
    hits,
    orders,
    mails: { received: mail.length, distinct: new Set(mail.map(({ messageId }) => messageId)).size },
    loggedErrors: world.loggedErrors(),
    violations,
    failures,
  };
}

/** Faults of the machines and of the outside services overlap. Each kind has its turn before any has another. */
async function sellThroughFaults(
  plan: Plan,
  world: World,
  { operations, purchases }: Crowd,
  sell: (isOver: () => boolean) => Promise<void>,
) {
  const [faults, hits] = [new Tally(), new Tally()];
  let over = false;
  let selling = true;

  async function inject(name: string, kinds: Record<string, Fault>) {
    const order = new Random(plan.seed, name);
    const count = Math.ceil(plan.faults / 2);
    let turns: string[] = [];
    for (let number = 1; number <= count; number++) {
      await reach(plan.operations * number / (count + 1));
      if (over || plan.signal?.aborted) return;
      if (turns.length === 0) turns = order.shuffled(Object.keys(kinds));
      const kind = turns.pop()!;
      faults.add(kind);
      plan.onProgress?.(
        `${operations.total} operations, ${purchases.length} buyers, fault ${faults.total}: ${kind}`,
      );
      await kinds[kind](world, new Random(plan.seed, `${name} ${number}`), hits);
    }
  }

  async function reach(count: number) {
    while (operations.total < count && !over && !plan.signal?.aborted) await sleep(20);
  }

  async function sendWebhooks() {
    const random = new Random(plan.seed, "webhooks");
    for (; selling; await sleep(WEBHOOKS_EVERY_MS)) await deliverWebhooks(world, random, hits);
  }

  // If one of these throws, the others must end before the world is taken down.
  const stopAll = (error: unknown) => {
    over = true;
    throw error;
  };
  const harm = [
    inject("machines", MACHINE_FAULTS),
    inject("services", SERVICE_FAULTS),
    reach(plan.operations),
  ]
    .map((work) => work.catch(stopAll));
  Promise.allSettled(harm).then(() => over = true);
  const sales = sell(() => over).catch(stopAll).finally(() => selling = false);
  for (const result of await Promise.allSettled([...harm, sales, sendWebhooks()])) {
    if (result.status === "rejected") throw result.reason;
  }
  return { faults, hits };
}
