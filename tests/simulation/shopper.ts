import type { Call, Caller } from "./caller.ts";
import type { Hold } from "./checker/history.ts";
import { type Performance, SEATS } from "./programme.ts";
import type { Random } from "./random.ts";

interface Granted {
  id: string;
  expiresAt: string;
  seats: { id: number }[];
}

/** Everybody wants the same few seats. Which those are moves on with the number of requests. */
const WANTED_SEATS = 8;
const REQUESTS_A_MOVE = 200;

/** Takes seats and lets them go, and notes each hold that it is granted. */
export class Shopper {
  constructor(readonly caller: Caller, readonly random: Random, private readonly holds: Hold[]) {}

  async hold(event: Performance, count: number, best = this.random.percent(2)): Promise<Hold | undefined> {
    const first = Math.floor(this.caller.tally.total / REQUESTS_A_MOVE) * WANTED_SEATS +
      this.random.between(0, WANTED_SEATS);
    const seats = Array.from({ length: count }, (_, index) => (first + index) % SEATS + 1);
    const { attempt, body } = await this.caller.send<Granted>({
      kind: best ? "hold best available" : "hold named seats",
      method: "POST",
      path: `/events/${event.slug}/holds`,
      body: best ? { best: { count } } : { seats },
    });
    if (!body) return undefined;
    const hold = {
      id: body.id,
      eventId: event.id,
      seatIds: body.seats.map(({ id }) => id),
      grantedAtMs: attempt.answeredAtMs,
      expiresAtMs: Date.parse(body.expiresAt),
      endings: [],
    };
    this.holds.push(hold);
    return hold;
  }

  release(hold: Hold) {
    return this.end(hold, { kind: "release", method: "DELETE", path: `/holds/${hold.id}`, repeatable: true });
  }

  /** Sends a call that uses the hold up. */
  async end<Body>(hold: Hold, call: Call) {
    const result = await this.caller.send<Body>(call);
    hold.endings.push(result.attempt);
    return result;
  }
}
