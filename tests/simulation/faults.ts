import { setTimeout as sleep } from "node:timers/promises";
import type { CommitCut } from "../outages/proxy.ts";
import type { Fault as StripeFault } from "../support/fake_stripe.ts";
import type { SmtpBehaviour } from "../support/fake_smtp.ts";
import type { Random } from "./random.ts";
import type { Tally } from "./tally.ts";
import type { World } from "./world.ts";

/** Does its harm and mends it. `hits` counts the commits and calls that it caught. */
export type Fault = (world: World, random: Random, hits: Tally) => Promise<void>;

const CUT_PERCENT = 12;
/** Longer than Usher waits for an outside service. */
const TOO_SLOW_MS = 2_500;
const REFUND_CALLS = 8;
const REFUND_WAIT_MS = 4_000;

function aWhile(random: Random) {
  return sleep(random.between(700, 2_000));
}

function cutCommits(cut: CommitCut): Fault {
  return async ({ proxy }, random, hits) => {
    proxy.atCommit = () => {
      if (!random.percent(CUT_PERCENT)) return undefined;
      hits.add(`connections cut ${cut} COMMIT`);
      return cut;
    };
    await aWhile(random);
    proxy.atCommit = () => undefined;
  };
}

function upsetStripe(
  name: string,
  answer: (world: World, random: Random) => StripeFault | Promise<StripeFault>,
): Fault {
  return async (world, random, hits) => {
    let refundsOnly = false;
    let refundCalls = 0;
    world.stripe.fault = ({ method, path }) => {
      const isRefund = method === "POST" && path === "/v1/refunds";
      if (!isRefund && (refundsOnly || random.percent(40))) return undefined;
      if (isRefund) refundCalls++;
      hits.add(`Stripe ${isRefund ? "refunds" : "other calls"} ${name}`);
      return answer(world, random);
    };
    await aWhile(random);
    // Refunds are the rarest calls, and the costliest to repeat.
    refundsOnly = true;
    for (let waitedMs = 0; refundCalls < REFUND_CALLS && waitedMs < REFUND_WAIT_MS; waitedMs += 100) {
      await sleep(100);
    }
    world.stripe.fault = () => undefined;
  };
}

function upsetSmtp(behaviour: SmtpBehaviour): Fault {
  return async ({ smtp }, random) => {
    smtp.behaviour = behaviour;
    await aWhile(random);
    smtp.behaviour = "accept";
  };
}

export const MACHINE_FAULTS: Record<string, Fault> = {
  "process killed": (world, random) => world.killAndReplace(random.pick(world.clients())),
  async "PostgreSQL crashed"({ cluster }, random) {
    await cluster.crash();
    await sleep(random.between(0, 800));
    await cluster.start();
  },
  "all connections cut": ({ proxy }) => Promise.resolve(proxy.cutAll()),
  async "network silent"({ proxy }, random) {
    proxy.silence();
    await sleep(random.pick([500, 1_000, 2_500, 6_500]));
    proxy.resume();
  },
  "cuts before COMMIT": cutCommits("before"),
  "cuts during COMMIT": cutCommits("during"),
  "cuts after COMMIT": cutCommits("after"),
};

export const SERVICE_FAULTS: Record<string, Fault> = {
  "Stripe slow": upsetStripe(
    "delayed",
    ({ stripe }, random) => stripe.pause(random.between(200, TOO_SLOW_MS)),
  ),
  "Stripe failing": upsetStripe("refused", () => "refuse"),
  "Stripe losing answers": upsetStripe("done but answered with 500", () => "lose_answer"),
  async "SMTP slow"({ smtp }) {
    const resume = smtp.stall();
    await sleep(TOO_SLOW_MS);
    resume();
  },
  "SMTP failing": upsetSmtp("defer"),
  "SMTP losing answers": upsetSmtp("drop"),
};

/** Stripe's webhooks come out of order, to any process, and some twice or never. */
export async function deliverWebhooks({ stripe, clients }: World, random: Random, hits: Tally) {
  await Promise.all(
    random.shuffled(stripe.outbox.splice(0)).map(async (event) => {
      if (random.percent(5)) return hits.add("Stripe webhooks never sent");
      const status = await stripe.send(random.pick(clients()), event).catch(() => 0);
      if (status === 500) hits.add("Stripe webhooks: 500");
      if (status === 200 && !random.percent(20)) return;
      hits.add("Stripe webhooks sent again");
      stripe.outbox.push(event);
    }),
  );
}
