import { clientAddress } from "./connection.ts";
import { expectStatus, type Measured, runLoad, shuffledPairs } from "./load.ts";
import { Rig } from "./rig.ts";
import { atLeast, type Figures, type Scenario, whole } from "./scenario.ts";
import { askForPair, holdsPath, STADIUM_SEATS, usherOrders } from "./selling.ts";

const NIGHTS = 6;
const SEATS = 2_000;
const SECONDS = 5;
const BUYER = JSON.stringify({ name: "Ada Buyer", email: "ada@example.org", payment: "test" });

async function holdsElsewhere(rig: Rig, path: string): Promise<Measured> {
  const pairs = shuffledPairs(STADIUM_SEATS);
  return await runLoad({
    port: rig.usherPort,
    count: pairs.length,
    seconds: SECONDS,
    step: async (connection, index) =>
      expectStatus(await askForPair(connection, path, pairs[index], index), 201),
  });
}

/** As many buyers as the other event has ask for these pairs of seats, and whoever gets one pays. */
function rush(rig: Rig, slug: string, pairs: number[]): Promise<Measured> {
  const path = `/api/v1/seasons/${slug}/holds`;
  return runLoad({
    port: rig.usherPort,
    count: Infinity,
    seconds: SECONDS,
    async step(connection, index): Promise<unknown> {
      const reply = await askForPair(connection, path, pairs[index % pairs.length], index);
      if (reply.status !== 201) return expectStatus(reply, 409);
      const { id } = JSON.parse(String(reply.body));
      return expectStatus(
        await connection.post(`/api/v1/holds/${id}/checkout`, clientAddress(index), BUYER),
        201,
      );
    },
  });
}

export const SEASON_RUSH: Scenario = {
  async open(stack): Promise<() => Promise<Figures>> {
    const rig = await Rig.open(stack);
    await usherOrders(rig, 4_000);
    return async () => {
      const alone = await holdsElsewhere(rig, holdsPath(await rig.freshEvent(STADIUM_SEATS)));
      await rig.auditAndClear();
      const slug = await rig.freshSeason(NIGHTS, SEATS);
      const beside = async (pairs: number[]): Promise<Measured[]> => {
        const path = holdsPath(await rig.freshEvent(STADIUM_SEATS));
        return await Promise.all([holdsElsewhere(rig, path), rush(rig, slug, pairs)]);
      };
      const pairs = shuffledPairs(SEATS);
      const [selling, orders] = await beside(pairs);
      const [refusing, refusals] = await beside(pairs.slice(0, orders.count));
      await rig.auditAndClear();
      return {
        alone: alone.perSecond,
        selling: selling.perSecond,
        buyers: orders.perSecond,
        refusing: refusing.perSecond,
        refusals: refusals.perSecond,
      };
    };
  },
  rows: (m) => [
    atLeast(
      `Another event's holds a second, beside ${whole(m.buyers)} season buyers a second`,
      m.selling,
      m.alone,
      0.5,
    ),
    atLeast(`And beside ${whole(m.refusals)} a second who find their seats gone`, m.refusing, m.alone, 0.5),
  ],
};
