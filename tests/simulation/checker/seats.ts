import { type Attempt, breach, type History, mayHaveHappened, type Violation } from "./history.ts";

const broken = breach(1);

/** A time for which somebody certainly had a seat: from being told so until anything that might end it. */
interface Ownership {
  seat: string;
  owner: string;
  fromMs: number;
  untilMs: number;
}

export function* checkSeats(history: History): Generator<Violation> {
  const tenures = [...holdTenures(history), ...ticketTenures(history)]
    .filter(({ fromMs, untilMs }) => fromMs < untilMs).sort((a, b) => a.fromMs - b.fromMs);
  const latest = new Map<string, Ownership>();
  for (const ownership of tenures) {
    const rival = latest.get(ownership.seat);
    if (rival && ownership.fromMs < rival.untilMs) {
      const detail = `seat ${ownership.seat}: ${rival.owner} and ${ownership.owner}`;
      yield broken("no two are promised a seat at once", detail);
    }
    if (!rival || ownership.untilMs > rival.untilMs) latest.set(ownership.seat, ownership);
  }

  const { orders, seats } = history.closing;
  const ticketed = Map.groupBy(
    orders.flatMap(({ tickets }) =>
      tickets.filter(({ status }) => status === "valid").map(({ eventId, seatId }) => `${eventId}/${seatId}`)
    ),
    (seat) => seat,
  );
  for (const { eventId, id, status } of seats) {
    const count = ticketed.get(`${eventId}/${id}`)?.length ?? 0;
    if (count === (status === "sold" ? 1 : 0)) continue;
    const detail = `seat ${eventId}/${id} is ${status}, with ${count}`;
    yield broken("a sold seat has one valid ticket, and any other none", detail);
  }
}

function firstChance(attempts: Attempt[]) {
  return Math.min(...attempts.filter(mayHaveHappened).map(({ sentAtMs }) => sentAtMs));
}

function holdTenures({ holds }: History): Ownership[] {
  return holds.flatMap(({ id, eventIds, seatIds, grantedAtMs, expiresAtMs, endings }) =>
    eventIds.flatMap((eventId) => seatIds.map((seatId) => `${eventId}/${seatId}`)).map((seat) => ({
      seat,
      owner: `hold ${id}`,
      fromMs: grantedAtMs,
      untilMs: Math.min(expiresAtMs, firstChance(endings)),
    }))
  );
}

function ticketTenures({ customers }: History): Ownership[] {
  const byTicket = new Map<string, Ownership>();
  for (const { sightings, surrenders } of customers) {
    for (const { atMs, order } of sightings) {
      for (const { id, eventId, seatId, status } of order.tickets) {
        if (status !== "valid" || byTicket.has(id)) continue;
        byTicket.set(id, {
          seat: `${eventId}/${seatId}`,
          owner: `a ticket of ${order.reference}`,
          fromMs: atMs,
          untilMs: firstChance(surrenders.filter(({ ticketIds }) => ticketIds.includes(id))),
        });
      }
    }
  }
  return [...byTicket.values()];
}
