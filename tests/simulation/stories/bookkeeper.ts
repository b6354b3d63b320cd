import { setTimeout as sleep } from "node:timers/promises";
import { CLERK, get } from "../caller.ts";
import type { Taking } from "../checker/history.ts";
import { WEST } from "../programme.ts";
import type { Town } from "../town.ts";

/** Exactly a day ahead of `WEST`. */
const EAST = "Etc/GMT-12";
const READ_EVERY_MS = 2_000;

/**
 * Makes a midnight fall in mid-sale with nothing but a setting: the owner moves the seller's clock across the date
 * line. From then on the bookkeeper reads the day that ended, also after the clock is moved back, which must not
 * open it again. `progress` goes from 0 to 1.
 */
export async function keepBooks(town: Town, progress: () => number) {
  const caller = town.caller("bookkeeper");
  async function moveClock(timeZone: string) {
    const call = {
      kind: "move the seller's clock",
      method: "PATCH",
      path: "/seller",
      body: { timeZone },
    } as const;
    const { attempt } = await caller.send({ ...call, ...CLERK });
    if (attempt.outcome !== "done") throw new Error(`The seller's clock could not be moved: ${attempt.code}`);
  }
  while (progress() < 1 / 3) await sleep(50);
  const before = Temporal.Now.plainDateISO(EAST).toString();
  async function readUntil(share: number) {
    do {
      const { body } = await caller.send<{ items: Taking[] }>(get("read the takings", "/takings", CLERK));
      if (body) town.pastDays.push({ before, takings: body.items.filter(({ date }) => date < before) });
      for (let ms = 0; ms < READ_EVERY_MS && progress() < share; ms += 50) await sleep(50);
    } while (progress() < share);
  }
  await moveClock(EAST);
  await readUntil(2 / 3);
  await moveClock(WEST);
  await readUntil(1);
}
