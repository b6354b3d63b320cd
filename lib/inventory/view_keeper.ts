import type { Platform } from "@/lib/platform/platform.ts";
import type { PlaceState } from "./place_state.ts";
import type { View } from "./view.ts";

/** A check reads every row of the event, so a bigger hall is checked less often. */
const CHECK_MS_A_PLACE = 0.2;
const MAX_CHECK_MS = 10_000;

/** Keeps a view in step with what other processes write. */
export class ViewKeeper {
  /** Places to read again, or all of them. */
  #due: Set<number> | "all" = new Set();
  #reading: Promise<void> | undefined;
  /** Whether the view may show as taken a place that is free. The reverse only costs a trip to the database. */
  #doubtful = true;
  #checkedAtMs = Date.now();
  #expectedVersionSum = 0;

  constructor(
    private readonly platform: Platform,
    private readonly eventId: number,
    private readonly view: View,
  ) {}

  /** Whether a request may be refused on the view's word. */
  get trusted(): boolean {
    return !this.#doubtful && this.platform.bus.connected;
  }

  /** Resolves once the view has those places as they were at this call, or newer. */
  refresh(ids: number[] | "all", mayBeFreed = true): Promise<void> {
    if (ids === "all") this.#due = "all";
    else if (this.#due !== "all") { for (const id of ids) this.#due.add(id); }
    this.#doubtful ||= mayBeFreed;
    return this.#reading ??= this.#readWhileDue();
  }

  /** Call every second. Catches what no message told of, as when a process died just after a commit. */
  async check(): Promise<void> {
    const behind = this.view.versionSum < this.#expectedVersionSum;
    this.#expectedVersionSum = 0;
    if (behind || !this.platform.bus.connected || (this.#due === "all" && !this.#reading)) {
      return await this.refresh("all");
    }
    const pauseMs = Math.min(this.view.hall.size * CHECK_MS_A_PLACE, MAX_CHECK_MS);
    if (Date.now() - this.#checkedAtMs < pauseMs) return;
    this.#checkedAtMs = Date.now();
    const [{ total }] = await this.platform.db.sql<{ total: number }[]>`
      select coalesce(sum(version), 0) as total from places where event_id = ${this.eventId}`;
    this.#expectedVersionSum = total;
  }

  async #readWhileDue(): Promise<void> {
    try {
      do await this.#read(this.#takeDue()); while (this.#due === "all" || this.#due.size > 0);
      this.#doubtful = false;
    } catch (error) {
      this.#due = "all";
      this.#doubtful = true;
      throw error;
    } finally {
      this.#reading = undefined;
    }
  }

  #takeDue(): number[] | null {
    const due = this.#due;
    this.#due = new Set();
    return due === "all" ? null : [...due];
  }

  async #read(ids: number[] | null): Promise<void> {
    const { sql } = this.platform.db;
    if (!ids) {
      const [{ now }] = await sql<{ now: Date }[]>`select clock_timestamp() as now`;
      this.view.clockOffsetMs = now.getTime() - Date.now();
    }
    this.view.learn(
      await sql<PlaceState[]>`
        select id, state, block_id, version, date_part('epoch', held_until) * 1000 as held_until_ms from places
        where event_id = ${this.eventId} and ${ids ? sql`id = any(${ids})` : sql`version > 0`}`,
    );
  }
}
