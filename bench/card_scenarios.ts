import { openCardRig, sellByCard } from "./cards.ts";
import { atLeast, below, type Figures, type Scenario, whole } from "./scenario.ts";
import { textbookHolds } from "./selling.ts";

const STRIPE_LIMIT = 25;
const UNLIMITED_ORDERS = 3_000;

/** Everybody checks out at once, and Stripe keeps a limit. */
function rush(what: string, { seats = 2_000, limit = STRIPE_LIMIT, processes = 1, share = 0.85 }): Scenario {
  return {
    async open(stack): Promise<() => Promise<Figures>> {
      const cards = await openCardRig(stack, limit, processes);
      return async () => {
        const sale = await sellByCard(cards, seats);
        return {
          pagesAMinute: 60 * seats / 2 / sale.pagesSeconds,
          tooManyPerMille: 1000 * sale.tooMany / sale.calls,
          mailLagMs: 1000 * (sale.mailedSeconds - sale.paidSeconds),
          seconds: sale.mailedSeconds,
        };
      };
    },
    rows: (m) => [
      atLeast(`${what}: payment pages a minute, against the limit`, m.pagesAMinute, 60 * limit, share),
      below("Calls that got a 429, of 1,000", m.tooManyPerMille, 50),
      below("From the last payment to the last mail, ms", m.mailLagMs, 15_000),
      [`${whole(seats)} seats sold and mailed, s`, whole(m.seconds), "", "", "", true],
    ],
  };
}

export const CARD_SCENARIOS: Record<string, Scenario> = {
  rush: rush("1,000 buyers at once", {}),
  rush3: rush("The same on three processes", { processes: 3 }),
  lower: rush("The same with a limit of 10, unknown to Usher", { limit: 10, share: 0.75 }),
  cards: {
    async open(stack): Promise<() => Promise<Figures>> {
      const cards = await openCardRig(stack);
      await sellByCard(cards, 1_500, 128);
      return async () => {
        const textbook = (await textbookHolds(cards.rig)).holds.perSecond;
        const { paidSeconds, mailedSeconds } = await sellByCard(cards, 2 * UNLIMITED_ORDERS, 128);
        return { textbook, paid: UNLIMITED_ORDERS / paidSeconds, mailed: UNLIMITED_ORDERS / mailedSeconds };
      };
    },
    rows: (m) => [
      atLeast("Card orders a second, with no limit at Stripe", m.paid, m.textbook, 0.2),
      atLeast("The same until the last mail is out", m.mailed, m.textbook, 0.05),
    ],
  },
};

/** It takes seven minutes a round, so it runs only when named. */
export const ARENA = rush("An arena", { seats: 20_000 });
