import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Inventory } from "./inventory.ts";
import { isFree, type PlaceState } from "./place_state.ts";

/** Who has a place, and how. */
export type Ownership =
  | { state: "free" | "blocked" }
  | { state: "held"; owner: string; untilMs: number }
  | { state: "sold"; owner: string };

/** Locks places in id order, so that rivals queue instead of deadlocking. Every write to `places` starts here. */
export async function lockPlaces(tx: Tx, eventId: number, ids: number[]): Promise<LockedPlaces> {
  const [rows, [{ nowMs }]] = await Promise.all([
    tx<PlaceState[]>`
      select id, state, owner, version, date_part('epoch', held_until) * 1000 as held_until_ms from places
      where event_id = ${eventId} and id = any(${arrayLiteral(ids)}::int[]) order by id for update`.execute(),
    // Read after the wait for the locks, which now() would predate.
    tx<{ nowMs: number }[]>`select floor(date_part('epoch', clock_timestamp()) * 1000) as now_ms`.execute(),
  ]);
  return new LockedPlaces(tx, eventId, rows, nowMs);
}

/** Places that this transaction alone may change. `set` shows at once to later questions; `save` writes. */
export class LockedPlaces {
  readonly #places = new Map<number, PlaceState>();
  readonly #changed = new Map<number, PlaceState>();

  constructor(
    private readonly tx: Tx,
    private readonly eventId: number,
    /** As they were when locked. */
    readonly found: PlaceState[],
    /** The database's clock once the locks were won. */
    readonly nowMs: number,
  ) {
    for (const place of found) this.#places.set(place.id, place);
  }

  isFree(id: number): boolean {
    const place = this.#places.get(id);
    return place !== undefined && isFree(place, this.nowMs);
  }

  isBlocked(id: number): boolean {
    return this.#places.get(id)?.state === "blocked";
  }

  /** Sold to `owner`, or held by it and not past the hold's end. */
  belongsTo(id: number, owner: string): boolean {
    return this.#places.get(id)?.owner === owner && !this.isFree(id);
  }

  set(ids: number[], ownership: Ownership): void {
    for (const id of ids) {
      const place = {
        id,
        state: ownership.state,
        owner: "owner" in ownership ? ownership.owner : null,
        heldUntilMs: "untilMs" in ownership ? ownership.untilMs : null,
        version: this.#places.get(id)!.version + (this.#changed.has(id) ? 0 : 1),
      };
      this.#places.set(id, place);
      this.#changed.set(id, place);
    }
  }

  async save(inventory: Inventory): Promise<void> {
    const places = [...this.#changed.values()];
    if (places.length === 0) return;
    this.#changed.clear();
    const ids = arrayLiteral(places.map((place) => place.id));
    const states = arrayLiteral(places.map((place) => place.state));
    const owners = arrayLiteral(places.map((place) => place.owner));
    // Counted from now, since small whole numbers are much quicker to write and read than dates.
    const lastsMs = arrayLiteral(places.map(({ heldUntilMs }) => heldUntilMs && heldUntilMs - this.nowMs));
    // The second test of the id keeps any plan from reading the whole event.
    const written = this.tx`
      update places set state = new.state, owner = new.owner, version = version + 1,
        held_until = ${new Date(this.nowMs)}::timestamptz + new.lasts_ms * interval '1 millisecond'
      from unnest(${ids}::int[], ${states}::text[], ${owners}::uuid[], ${lastsMs}::bigint[])
        as new (id, state, owner, lasts_ms)
      where event_id = ${this.eventId} and places.id = new.id and places.id = any(${ids}::int[])`.execute();
    await Promise.all([written, inventory.announce(this.tx, this.eventId, places)]);
  }
}
