import { setTimeout as sleep } from "node:timers/promises";
import type { CommitCut } from "../outages/proxy.ts";
import type { Fault as StripeFault } from "../support/fake_stripe.ts";
import type { Mailbox } from "./mailbox.ts";
import type { Random } from "./random.ts";
import type { Tally } from "./tally.ts";
import type { World } from "./world.ts";

/** Does its harm and mends it. `hits` counts the commits and calls that it caught. */
type Fault = (world: World, random: Random, hits: Tally) => Promise<void>;

/** The faults that stop all sales for a second or more have the least weight. */
export type Faults = Record<string, { weight: number; strike: Fault }>;

const CUT_PERCENT = 12;
/** Longer than Usher waits for an outside service. */
const TOO_SLOW_MS = 2_500;
const WAIT_FOR_HIT_MS = 1_500;

/** A fault that has hit nothing stays on a little longer. */
async function aWhile(random: Random, hasHit: () => boolean) {
  await sleep(random.between(400, 1_000));
  for (let waitedMs = 0; !hasHit() && waitedMs < WAIT_FOR_HIT_MS; waitedMs += 100) await sleep(100);
}

function grows(hits: Tally, name: string) {
  const before = hits.get(name);
  return () => hits.get(name) !== before;
}

function cutCommits(cut: CommitCut): Fault {
  return async ({ proxy }, random, hits) => {
    proxy.atCommit = () => {
      if (!random.percent(CUT_PERCENT)) return undefined;
      hits.add(`connections cut ${cut} COMMIT`);
      return cut;
    };
    await aWhile(random, grows(hits, `connections cut ${cut} COMMIT`));
    proxy.atCommit = () => undefined;
  };
}

function upsetStripe(
  name: string,
  answer: (world: World, random: Random) => StripeFault | Promise<StripeFault>,
): Fault {
  return async (world, random, hits) => {
    const upsetsAllUntilMs = Date.now() + 400;
    world.stripe.fault = ({ method, path }) => {
      const isRefund = method === "POST" && path === "/v1/refunds";
      // Refunds are the rarest calls, and the costliest to repeat, so the fault waits for one.
      if (!isRefund && (Date.now() > upsetsAllUntilMs || random.percent(40))) return undefined;
      hits.add(`Stripe ${isRefund ? "refunds" : "other calls"} ${name}`);
      return answer(world, random);
    };
    await aWhile(random, grows(hits, `Stripe refunds ${name}`));
    world.stripe.fault = () => undefined;
  };
}

function upsetSmtp(name: string, answer: Mailbox["fault"]): Fault {
  return async ({ mailbox }, random, hits) => {
    mailbox.fault = () => {
      hits.add(`mails ${name}`);
      return answer();
    };
    await aWhile(random, grows(hits, `mails ${name}`));
    mailbox.fault = () => undefined;
  };
}

export const MACHINE_FAULTS: Faults = {
  "process killed": {
    weight: 1,
    strike: (world, random) => world.killAndReplace(random.pick(world.clients())),
  },
  "failover": { weight: 1, strike: (world) => world.failOver() },
  "PostgreSQL crashed": {
    weight: 1,
    async strike({ cluster }) {
      await cluster.crash();
      await cluster.start();
    },
  },
  "network silent": {
    weight: 2,
    async strike({ proxy }, random) {
      proxy.silence();
      // The last is long enough for Usher to give its connections up.
      await sleep(random.pick([300, 300, 600, 600, 1_200, 6_000]));
      proxy.resume();
    },
  },
  "all connections cut": { weight: 3, strike: ({ proxy }) => Promise.resolve(proxy.cutAll()) },
  "cuts before COMMIT": { weight: 4, strike: cutCommits("before") },
  "cuts during COMMIT": { weight: 4, strike: cutCommits("during") },
  "cuts after COMMIT": { weight: 4, strike: cutCommits("after") },
};

export const SERVICE_FAULTS: Faults = {
  "Stripe slow": {
    weight: 1,
    strike: upsetStripe("delayed", ({ stripe }, random) => stripe.pause(random.between(200, TOO_SLOW_MS))),
  },
  "Stripe failing": { weight: 1, strike: upsetStripe("refused", () => "refuse") },
  "Stripe losing answers": {
    weight: 1,
    strike: upsetStripe("done but answered with 500", () => "lose_answer"),
  },
  "Stripe's rate limit": {
    weight: 1,
    async strike({ stripe }, random, hits) {
      const before = stripe.tooMany;
      stripe.limit = random.between(1, 5);
      await aWhile(random, () => stripe.tooMany > before);
      stripe.limit = Infinity;
      hits.add("Stripe calls answered with 429", stripe.tooMany - before);
    },
  },
  "SMTP slow": { weight: 1, strike: upsetSmtp("delayed", () => sleep(TOO_SLOW_MS, undefined)) },
  "SMTP failing": { weight: 1, strike: upsetSmtp("deferred", () => "defer") },
  "SMTP losing answers": { weight: 1, strike: upsetSmtp("taken but not answered", () => "drop") },
  "webhook receiver failing": {
    weight: 1,
    async strike({ receiver }, random, hits) {
      receiver.fault = () => {
        hits.add("outgoing webhooks answered with 500");
        return random.pick(["refuse", "lose_answer"] as const);
      };
      await aWhile(random, grows(hits, "outgoing webhooks answered with 500"));
      receiver.fault = () => undefined;
    },
  },
};

/** Stripe's webhooks come out of order, to any process, and some twice or never. */
export async function deliverWebhooks({ stripe, clients }: World, random: Random, hits: Tally) {
  const usual = random.pick(clients());
  await Promise.all(
    random.shuffled(stripe.outbox.splice(0)).map(async (event) => {
      // Usher has no other way to learn of a dispute.
      if (random.percent(3) && !event.type.includes("dispute")) return hits.add("Stripe webhooks never sent");
      const status = await stripe.send(random.percent(90) ? usual : random.pick(clients()), event).catch(() =>
        0
      );
      if (status === 500) hits.add("Stripe webhooks: 500");
      if (status === 200 && !random.percent(5)) return;
      hits.add("Stripe webhooks sent again");
      if (status !== 200) await sleep(300);
      stripe.outbox.push(event);
    }),
  );
}
