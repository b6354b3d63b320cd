import type { Hall } from "@/lib/venues/hall.ts";
import { type Segments, segmentsOf } from "./segments.ts";
import { PLACE_STATES, type PlaceState } from "./place_state.ts";

const FREE = PLACE_STATES.indexOf("free");
const HELD = PLACE_STATES.indexOf("held");
const BLOCKED = PLACE_STATES.indexOf("blocked");

/** Near a hold's end the clocks may disagree, so the database decides. */
const CLOCK_DOUBT_MS = 1_000;
/** The state of an id whose place is no longer in the plan. It is never free again. */
const REMOVED = 255;

/**
 * What this process believes about one event's places. It draws the map, picks candidates and may
 * refuse early. It never grants.
 */
export class View {
  readonly segments: Segments;
  /** By place id, an index into PLACE_STATES; 0 is free. */
  readonly states: Uint8Array;
  /** By place id, how many claims of this process are on their way to the database for it. */
  readonly wanted: Uint16Array;
  /** The id of the named block that a place belongs to, by place id. */
  readonly keptFor = new Map<number, number>();
  /** By segment index. */
  readonly freeInSegment: Int32Array;
  free: number;
  /** Grows whenever a place changes. */
  revision = 0;
  /** The sum of the places' versions. If the database's is greater, this view has missed something. */
  versionSum = 0;
  /** The database's clock less ours. */
  clockOffsetMs = 0;
  readonly #versions: Int32Array;
  readonly #heldUntilMs: Float64Array;
  #nextEndMs = Infinity;

  constructor(readonly hall: Hall) {
    this.segments = segmentsOf(hall);
    this.free = hall.size;
    this.states = new Uint8Array(hall.lastId + 1).fill(REMOVED, 1);
    for (const id of hall.ids) this.states[id] = FREE;
    this.wanted = new Uint16Array(hall.lastId + 1);
    this.#versions = new Int32Array(hall.lastId + 1);
    this.#heldUntilMs = new Float64Array(hall.lastId + 1);
    this.freeInSegment = new Int32Array(this.segments.all.length);
    for (const segment of this.segments.all) this.freeInSegment[segment.index] = segment.end - segment.start;
  }

  /** Takes in rows from the database. They may come in any order: older news is ignored. */
  learn(places: Iterable<Omit<PlaceState, "owner">>): void {
    for (const { id, state, heldUntilMs, blockId, version } of places) {
      if (!(version > this.#versions[id])) continue;
      this.versionSum += version - this.#versions[id];
      this.#versions[id] = version;
      if (blockId) this.keptFor.set(id, blockId);
      else if (this.keptFor.size > 0) this.keptFor.delete(id);
      this.#heldUntilMs[id] = heldUntilMs ?? 0;
      this.#nextEndMs = Math.min(this.#nextEndMs, heldUntilMs ?? Infinity);
      this.#set(id, PLACE_STATES.indexOf(state));
    }
  }

  /** Frees the places whose holds have ended. It reads every place, so hot paths allow some `slackMs`. */
  settle(slackMs = 0): void {
    const nowMs = Date.now() + this.clockOffsetMs;
    if (nowMs < this.#nextEndMs + slackMs) return;
    this.#nextEndMs = Infinity;
    for (let id = this.states.indexOf(HELD); id >= 0; id = this.states.indexOf(HELD, id + 1)) {
      if (this.#heldUntilMs[id] <= nowMs) this.#set(id, this.keptFor.has(id) ? BLOCKED : FREE);
      else this.#nextEndMs = Math.min(this.#nextEndMs, this.#heldUntilMs[id]);
    }
  }

  /** For those who are still choosing from this view when the event takes a plan without these places. */
  remove(ids: number[]): void {
    for (const id of ids) if (this.hall.has(id)) this.#set(id, REMOVED);
  }

  isSurelyTaken(id: number): boolean {
    if (this.states[id] !== HELD) return this.states[id] !== FREE;
    return this.#heldUntilMs[id] > Date.now() + this.clockOffsetMs + CLOCK_DOUBT_MS;
  }

  /** Free, and not being claimed by anyone in this process. */
  isOpen(id: number): boolean {
    return this.states[id] === FREE && this.wanted[id] === 0;
  }

  /** The places in any of these states, ascending. */
  idsIn(...states: PlaceState["state"][]): number[] {
    const included = PLACE_STATES.map((state) => states.includes(state));
    const ids: number[] = [];
    for (let id = 1; id < this.states.length; id++) if (included[this.states[id]]) ids.push(id);
    return ids;
  }

  #set(id: number, state: number): void {
    if (this.states[id] === REMOVED) return;
    const freed = Number(state === FREE) - Number(this.states[id] === FREE);
    const segment = this.segments.of[id];
    if (segment) this.freeInSegment[segment.index] += freed;
    this.free += freed;
    this.states[id] = state;
    this.revision++;
  }
}
