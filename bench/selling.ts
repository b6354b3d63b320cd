import type { Event } from "@/lib/events/event.ts";
import { clientAddress, type Connection, type Reply } from "./connection.ts";
import { expectStatus, type Measured, runLoad, shuffledPairs } from "./load.ts";
import type { Rig } from "./rig.ts";

export const STADIUM_SEATS = 50_000;
const HOLD_SECONDS = 8;
const REFUSAL_SECONDS = 4;
const SELL_OUT_SECONDS = 180;

function askForPair(connection: Connection, path: string, firstSeat: number, index: number): Promise<Reply> {
  return connection.post(path, clientAddress(index), `{"seats":[${firstSeat},${firstSeat + 1}]}`);
}

function holdsPath(event: Event): string {
  return `/api/v1/events/${event.slug}/holds`;
}

function holdPairs(port: number, path: string, pairs: number[]): Promise<Measured> {
  return runLoad({
    port,
    count: pairs.length,
    seconds: HOLD_SECONDS,
    step: async (connection, index) =>
      expectStatus(await askForPair(connection, path, pairs[index], index), 201),
  });
}

/** Two-seat holds, and then requests for the seats that those took. */
async function holdThenRefuse(port: number, path: string): Promise<{ holds: Measured; refusals: Measured }> {
  const pairs = shuffledPairs(STADIUM_SEATS);
  const holds = await holdPairs(port, path, pairs);
  const refusals = await runLoad({
    port,
    count: Infinity,
    seconds: REFUSAL_SECONDS,
    step: async (connection, index) =>
      expectStatus(await askForPair(connection, path, pairs[index % holds.count], index), 409),
  });
  return { holds, refusals };
}

export async function textbookHolds(rig: Rig): ReturnType<typeof holdThenRefuse> {
  await rig.setUpTextbook("seats", String(STADIUM_SEATS));
  return await holdThenRefuse(rig.textbookPort, "/holds");
}

export async function usherHolds(rig: Rig): ReturnType<typeof holdThenRefuse> {
  const result = await holdThenRefuse(rig.usherPort, holdsPath(await rig.freshEvent(STADIUM_SEATS)));
  await rig.auditAndClear();
  return result;
}

export async function holdsAtSize(rig: Rig, seats: number): Promise<Measured> {
  const result = await holdPairs(rig.usherPort, holdsPath(await rig.freshEvent(seats)), shuffledPairs(seats));
  await rig.auditAndClear();
  return result;
}

/** Holds and pays for every pair of seats. `onAsk` hears of each pair just before it is asked for. */
export async function sellOut(
  rig: Rig,
  event: Event,
  seats: number,
  onAsk?: (firstSeat: number) => void,
): Promise<Measured> {
  const pairs = shuffledPairs(seats);
  const path = holdsPath(event);
  const result = await runLoad({
    port: rig.usherPort,
    count: pairs.length,
    seconds: SELL_OUT_SECONDS,
    async step(connection, index): Promise<void> {
      onAsk?.(pairs[index]);
      const { body } = expectStatus(await askForPair(connection, path, pairs[index], index), 201);
      const checkout = `/api/v1/holds/${JSON.parse(body.toString()).id}/checkout`;
      const buyer = `{"name":"Buyer ${index}","email":"buyer${index}@example.org","payment":"test"}`;
      expectStatus(await connection.post(checkout, clientAddress(index), buyer), 201);
    },
  });
  const [{ sold }] = await rig.services.db.sql<{ sold: number }[]>`
    select count(*) as sold from tickets where event_id = ${event.id} and status = 'valid'`;
  if (sold !== seats) throw new Error(`Sold ${sold} of ${seats} seats.`);
  return result;
}

export async function usherOrders(rig: Rig, seats = STADIUM_SEATS): Promise<Measured> {
  const result = await sellOut(rig, await rig.freshEvent(seats), seats);
  await rig.auditAndClear();
  return result;
}
