import { LRUCache } from "lru-cache";
import { type Event, salesState } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { notOnSale } from "@/lib/events/on_sale.ts";
import { msg } from "@/lib/i18n/message.ts";
import { checkPresaleCode } from "@/lib/inventory/hold_places.ts";
import { findSoldOut } from "@/lib/inventory/sold_out.ts";
import { Batcher } from "@/lib/platform/batcher.ts";
import { eventIdOf, newId } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import { sharedSecret } from "@/lib/platform/secrets.ts";
import { admitDue, sweepQueues } from "./admission.ts";
import { joinAll, type Joined, type Joiner } from "./join.ts";
import { type Called, type Collected, collectPasses, PASS_MINUTES, Passes } from "./passes.ts";
import { type Arrival, beforeOpening, hasLapsed, positionOf, type Queue } from "./queue.ts";
import { readQueue } from "./queue_store.ts";
import { type QueuePlace, stillWaiting, waitOver } from "./queue_place.ts";

const ADMIT_EVERY_MS = 500;
const SNAPSHOT = { ttlMs: 250 };
const REMEMBERED_ENTRIES = 200_000;
const REMEMBERED_EVENTS = 1_000;
/** A second transaction would only wait for the first one's lock on the queue. */
const JOIN_LIMITS = { inFlight: 1, batchSize: 500, waiting: 10_000, waitMs: 5_000 };

/** Why nobody can queue for this event, if so. Paused sales keep their queue. */
export function whyClosed(event: Event): Refusal | null {
  const state = salesState(event);
  return state === "draft" || state === "cancelled" || state === "closed" ? notOnSale(state) : null;
}

/** The queues of all events. An entry's id is its holder's permission, as a hold's is. */
export class WaitingRoom {
  /** An arrival never changes, so polling from a place in the queue needs no query of its own. */
  readonly #arrivals = new LRUCache<string, Arrival>({
    maxSize: REMEMBERED_ENTRIES,
    sizeCalculation: () => 1,
  });
  readonly #joins = new LRUCache<number, Batcher<Joiner, Joined>>({ max: REMEMBERED_EVENTS });
  readonly #collections: Batcher<Called, Collected>;

  private constructor(private readonly platform: Platform, readonly passes: Passes) {
    this.#collections = new Batcher((called) => collectPasses(platform.db, called));
  }

  static async open(platform: Platform): Promise<WaitingRoom> {
    return new WaitingRoom(platform, new Passes(await sharedSecret(platform.db, "queue pass key")));
  }

  start(): void {
    const { timers, db } = this.platform;
    timers.every(ADMIT_EVERY_MS, "admit from the queues", () => admitDue(this.platform));
    timers.every(3_600_000, "forget old queues", () => sweepQueues(db));
  }

  async join(event: Event, client: string, presaleCode?: string): Promise<QueuePlace> {
    const closed = whyClosed(event);
    if (closed) throw closed;
    if (!event.waitingRoom) {
      throw new Refusal(
        "conflict",
        "no_waiting_room",
        msg("This event has no waiting room. Seats need no pass."),
      );
    }
    const hasPresaleCode = !!presaleCode && beforeOpening(event, Date.now());
    if (hasPresaleCode) await checkPresaleCode(this.platform, event, presaleCode);

    const batcher = this.#joins.get(event.id) ??
      new Batcher<Joiner, Joined>((joiners) => joinAll(this.platform, joiners), JOIN_LIMITS);
    this.#joins.set(event.id, batcher);
    const id = newId(event.id);
    const joined = await batcher.submit({ id, event, client, hasPresaleCode });
    if (joined instanceof Refusal) throw joined;
    this.#arrivals.set(id, joined.arrival);
    return await this.#describe(id, event, joined.arrival, joined.queue);
  }

  /** The first call after admission starts the pass's time. */
  async getPlace(id: string): Promise<QueuePlace> {
    const { cache, db } = this.platform;
    const eventId = eventIdOf(id, msg("There is no such place in the queue."));
    const arrival = this.#arrivals.get(id) ?? await this.#loadArrival(id);
    const event = await getEventById(this.platform, eventId);
    if (whyClosed(event)) return waitOver(id, "closed");
    const read = (): Promise<Queue> => readQueue(db.sql, eventId);
    const snapshot = await cache.get(`queue/${eventId}`, SNAPSHOT, read);
    const joinedSince = arrival.number > snapshot[arrival.line].joined;
    return await this.#describe(id, event, arrival, joinedSince ? await read() : snapshot);
  }

  async #loadArrival(id: string): Promise<Arrival> {
    const [arrival] = await this.platform.db.sql<
      Arrival[]
    >`select line, number from queue_entries where id = ${id}`;
    if (!arrival) throw notFound(msg("There is no such place in the queue."));
    this.#arrivals.set(id, arrival);
    return arrival;
  }

  async #describe(id: string, event: Event, arrival: Arrival, queue: Queue): Promise<QueuePlace> {
    // Switching the room off lets everybody in. Nothing is recorded, so they still have their turn if it comes back on.
    if (!event.waitingRoom) return this.#admit(id, event, new Date(Date.now() + PASS_MINUTES * 60_000));
    const position = positionOf(queue, arrival);
    if (position !== 0) {
      const soldOut = (await findSoldOut(this.platform, [event.id])).length > 0;
      return { ...stillWaiting(id, event, arrival.line, position), soldOut };
    }
    const collected = await this.#collections.submit({ id, lapsed: hasLapsed(queue, arrival) });
    if (collected instanceof Refusal) throw collected;
    const { expiresAt, used } = collected;
    if (used) return waitOver(id, "used");
    if (!expiresAt || expiresAt <= new Date()) return waitOver(id, "expired");
    return this.#admit(id, event, expiresAt);
  }

  #admit(id: string, event: Event, expiresAt: Date): QueuePlace {
    const pass = this.passes.sign(event.id, id, expiresAt);
    return { ...waitOver(id, "admitted"), pass, passExpiresAt: expiresAt.toISOString() };
  }
}
