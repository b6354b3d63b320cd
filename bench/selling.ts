import { clientAddress, type Connection, type Reply } from "./connection.ts";
import { expectStatus, type Measured, runLoad, shuffledPairs } from "./load.ts";
import type { BenchEvent, Rig } from "./rig.ts";

export const STADIUM_SEATS = 50_000;
const HOLD_SECONDS = 8;
const REFUSAL_SECONDS = 4;
const SELL_OUT_SECONDS = 180;

/** Names the client of each request. */
export type Clients = (index: number) => string;

export interface HoldsAndRefusals {
  holds: Measured & { cpuUs: number };
  refusals: Measured & { cpuUs: number };
}

export function askForPair(
  connection: Connection,
  path: string,
  firstSeat: number,
  index: number,
  clients: Clients = clientAddress,
): Promise<Reply> {
  return connection.post(path, clients(index), `{"seats":[${firstSeat},${firstSeat + 1}]}`);
}

export function holdsPath(event: BenchEvent): string {
  return `/api/v1/events/${event.slug}/holds`;
}

function holdPairs(port: number, path: string, pairs: number[], clients?: Clients): Promise<Measured> {
  return runLoad({
    port,
    count: pairs.length,
    seconds: HOLD_SECONDS,
    step: async (connection, index) =>
      expectStatus(await askForPair(connection, path, pairs[index], index, clients), 201),
  });
}

/** Two-seat holds, and then requests for the seats that those took. `cpuUs` is the server's for each. */
async function holdThenRefuse(
  port: number,
  path: string,
  clients?: Clients,
  usedUs = (): number => 0,
): Promise<HoldsAndRefusals> {
  const pairs = shuffledPairs(STADIUM_SEATS);
  const atStartUs = usedUs();
  const holds = await holdPairs(port, path, pairs, clients);
  const afterHoldsUs = usedUs();
  const refusals = await runLoad({
    port,
    count: Infinity,
    seconds: REFUSAL_SECONDS,
    step: async (connection, index) =>
      expectStatus(await askForPair(connection, path, pairs[index % holds.count], index, clients), 409),
  });
  return {
    holds: { ...holds, cpuUs: (afterHoldsUs - atStartUs) / holds.count },
    refusals: { ...refusals, cpuUs: (usedUs() - afterHoldsUs) / refusals.count },
  };
}

export async function textbookHolds(rig: Rig, clients?: Clients): Promise<HoldsAndRefusals> {
  await rig.setUpTextbook("seats", String(STADIUM_SEATS));
  return await holdThenRefuse(rig.textbookPort, "/holds", clients);
}

export async function usherHolds(rig: Rig, clients?: Clients): Promise<HoldsAndRefusals> {
  const path = holdsPath(await rig.freshEvent(STADIUM_SEATS));
  const result = await holdThenRefuse(rig.usherPort, path, clients, () => rig.usherCpuUs());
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
  event: BenchEvent,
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
  const [{ sold }] = await rig.db.sql<{ sold: number }[]>`
    select count(*) as sold from tickets where event_id = ${event.id} and status = 'valid'`;
  if (sold !== seats) throw new Error(`Sold ${sold} of ${seats} seats.`);
  return result;
}

export async function usherOrders(rig: Rig, seats = STADIUM_SEATS): Promise<Measured> {
  const result = await sellOut(rig, await rig.freshEvent(seats), seats);
  await rig.auditAndClear();
  return result;
}
