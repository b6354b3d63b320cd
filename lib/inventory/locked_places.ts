import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Inventory } from "./inventory.ts";
import { isFree, isUnowned, type PlaceState } from "./place_state.ts";

/** Who has a place, and how. */
export type Ownership =
  | { state: "free" | "blocked" }
  | { state: "held"; owner: string; untilMs: number }
  | { state: "sold"; owner: string };

/** Locks places in id order, so that rivals queue instead of deadlocking. Every write to `places` starts here. */
export async function lockPlaces(tx: Tx, eventId: number, ids: number[]): Promise<LockedPlaces> {
  const [rows, [{ nowMs }]] = await Promise.all([
    tx<PlaceState[]>`
      select id, state, owner, block_id, version, date_part('epoch', held_until) * 1000 as held_until_ms from places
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
  #blocksChanged = false;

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

  /** Off sale, with a name or without, and nobody's. */
  isBlocked(id: number): boolean {
    const place = this.#places.get(id);
    return place !== undefined && isUnowned(place, this.nowMs) && !isFree(place, this.nowMs);
  }

  /** Waiting in a named block, from which staff may take it. */
  isKept(id: number): boolean {
    return this.blockOf(id) !== null && this.isBlocked(id);
  }

  blockOf(id: number): number | null {
    return this.#places.get(id)?.blockId ?? null;
  }

  /** Also after the hold's end, until somebody else takes the place. */
  lastOwner(id: number): string | null {
    return this.#places.get(id)?.owner ?? null;
  }

  /** Sold to `owner`, or held by it and not past the hold's end. */
  belongsTo(id: number, owner: string): boolean {
    const place = this.#places.get(id);
    return place?.owner === owner && !isUnowned(place, this.nowMs);
  }

  /** A place of a named block that is set free goes back to its block. */
  set(ids: number[], ownership: Ownership): void {
    for (const id of ids) {
      const blockId = this.blockOf(id);
      this.#change({
        id,
        state: blockId && ownership.state === "free" ? "blocked" : ownership.state,
        owner: "owner" in ownership ? ownership.owner : null,
        heldUntilMs: "untilMs" in ownership ? ownership.untilMs : null,
        blockId,
        version: this.#places.get(id)!.version,
      });
    }
  }

  /** Puts places in a named block, or with null on sale. Whoever holds or has bought one keeps it. */
  setBlock(ids: number[], blockId: number | null): void {
    for (const id of ids) {
      const place = this.#places.get(id)!;
      this.#blocksChanged = true;
      this.#change({ ...place, blockId });
      if (isUnowned(place, this.nowMs)) this.set([id], { state: "free" });
    }
  }

  #change(place: PlaceState): void {
    if (!this.#changed.has(place.id)) place.version++;
    this.#places.set(place.id, place);
    this.#changed.set(place.id, place);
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
    await Promise.all([
      written,
      this.#blocksChanged && this.#saveBlocks(ids, places),
      inventory.announce(this.tx, this.eventId, places),
    ]);
  }

  /** Apart from the rest, so that sales do not pay for it. */
  async #saveBlocks(ids: string, places: PlaceState[]): Promise<void> {
    this.#blocksChanged = false;
    const blockIds = arrayLiteral(places.map(({ blockId }) => blockId ?? null));
    await this.tx`
      update places set block_id = new.block_id from unnest(${ids}::int[], ${blockIds}::int[]) as new (id, block_id)
      where event_id = ${this.eventId} and places.id = new.id and places.id = any(${ids}::int[])`.execute();
  }
}
