import { clientAddress } from "./connection.ts";
import { expectStatus, type Measured, runLoad, shuffledPairs } from "./load.ts";
import { Rig } from "./rig.ts";
import { atLeast, type Scenario, whole } from "./scenario.ts";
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

/** As many buyers as the other event has ask for pairs of seats. Whoever gets one pays, and the rest go on asking. */
async function rush(rig: Rig, slug: string): Promise<{ asked: number; sold: number }> {
  const pairs = shuffledPairs(SEATS);
  const tally = { asked: 0, sold: 0 };
  await runLoad({
    port: rig.usherPort,
    count: Infinity,
    seconds: SECONDS,
    async step(connection, index): Promise<void> {
      const reply = await askForPair(
        connection,
        `/api/v1/seasons/${slug}/holds`,
        pairs[index % pairs.length],
        index,
      );
      tally.asked++;
      if (reply.status !== 201) return void expectStatus(reply, 409);
      const path = `/api/v1/holds/${JSON.parse(String(reply.body)).id}/checkout`;
      expectStatus(await connection.post(path, clientAddress(index), BUYER), 201);
      tally.sold++;
    },
  });
  return tally;
}

export const SEASON_RUSH: Scenario = {
  async open(stack) {
    const rig = await Rig.open(stack);
    await usherOrders(rig, 4_000);
    return async () => {
      const alone = await holdsElsewhere(rig, holdsPath(await rig.freshEvent(STADIUM_SEATS)));
      await rig.auditAndClear();
      const slug = await rig.freshSeason(NIGHTS, SEATS);
      const path = holdsPath(await rig.freshEvent(STADIUM_SEATS));
      const [beside, tally] = await Promise.all([holdsElsewhere(rig, path), rush(rig, slug)]);
      await rig.auditAndClear();
      return { alone: alone.perSecond, beside: beside.perSecond, ...tally };
    };
  },
  rows: (m) => [
    atLeast(
      `Another event's holds a second, during a rush on a season (${whole(m.asked)} tries, ${
        whole(m.sold)
      } orders)`,
      m.beside,
      m.alone,
      0.5,
    ),
  ],
};
