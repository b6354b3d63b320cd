import { msg } from "@/lib/i18n/message.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import { fromRuns, type Runs } from "./id_runs.ts";
import { openPlan } from "./open_plan.ts";
import { categoriesOf, countPlaces, type Plan, type PlanSeat } from "./plan.ts";

/** A seat, or a standing place, whose row and number are empty. */
export interface Place extends PlanSeat {
  id: number;
  standing: boolean;
}

export interface Section {
  name: string;
  /** In the plan's order. */
  ids: Int32Array;
  /** The index in the hall's `ids` of its first place. */
  start: number;
  standing: boolean;
}

/** What tells a seat or a standing area from one plan of a venue to the next, whatever it is called. */
export interface Lineage {
  /** Keys mean the same only within a family. */
  familyId: number;
  /** Of the seats, and then of the standing areas. */
  keyRuns: Runs;
  lastKey: number;
}

/** The ids of an event that has changed plans. */
export interface Numbering {
  sourceId: number;
  idRuns: Runs;
  lastId: number;
}

/**
 * A stored plan with its places numbered: the seats from 1 in the plan's order, then the standing places. An event
 * keeps its ids when it takes another plan, so they may have gaps, and say nothing of where a seat stands.
 */
export class Hall {
  /** How many places it has. */
  readonly size: number;
  /** No id is higher, not even that of a place that has been removed. */
  readonly lastId: number;
  /** In the plan's order. */
  readonly ids: Int32Array;
  /** The venue's plan that this one is, or numbers. */
  readonly sourceId: number;
  readonly lineage: Lineage;
  readonly sections: Section[] = [];
  readonly categories: string[];
  readonly wheelchairIds: number[] = [];
  readonly standingSections: Section[] = [];
  readonly #indexes: Int32Array;

  constructor(readonly planId: number, readonly plan: Plan, lineage?: Lineage, numbering?: Numbering) {
    const { seats, standing } = plan;
    const items = seats.length + standing.length;
    this.size = countPlaces(plan);
    this.categories = categoriesOf(plan);
    this.lineage = lineage ?? { familyId: planId, keyRuns: [1, items], lastKey: items };
    this.sourceId = numbering?.sourceId ?? planId;
    this.lastId = numbering?.lastId ?? this.size;
    this.ids = fromRuns(numbering?.idRuns ?? [1, this.size]);
    this.#indexes = new Int32Array(this.lastId + 1).fill(-1);
    this.ids.forEach((id, index) => this.#indexes[id] = index);

    let start = 0;
    const add = (name: string, end: number, standing: boolean): Section => {
      const ids = this.ids.subarray(start, end);
      const section = { name, ids, start, standing };
      this.sections.push(section);
      start = end;
      return section;
    };
    seats.forEach(({ section, accessible }, index) => {
      if (accessible) this.wheelchairIds.push(this.ids[index]);
      if (seats[index + 1]?.section !== section) add(section, index + 1, false);
    });
    for (const area of standing) this.standingSections.push(add(area.section, start + area.capacity, true));
  }

  /** Where an id is in `ids`, or -1. */
  indexOf(id: number): number {
    return this.#indexes[id] ?? -1;
  }

  has(id: number): boolean {
    return this.indexOf(id) >= 0;
  }

  /** Undefined for a standing place too. */
  seat(id: number): PlanSeat | undefined {
    const index = this.indexOf(id);
    return index < 0 ? undefined : this.plan.seats[index];
  }

  /** An id that it lacks comes from a moment before or after a change of plan, and is refused. */
  place(id: number): Place {
    const index = this.indexOf(id);
    if (index < 0) throw PLAN_CHANGED;
    const seat = this.plan.seats[index];
    if (seat) {
      const { section, row, number, category, x, y, accessible } = seat;
      return { id, section, row, number, category, x, y, accessible, standing: false };
    }
    const area = this.plan.standing[this.standingSections.findLastIndex(({ start }) => start <= index)];
    const { section, category } = area;
    const [x, y] = [area.x + area.width / 2, area.y + area.height / 2];
    return { id, section, row: "", number: "", category, x, y, accessible: false, standing: true };
  }
}

export const PLAN_CHANGED = new Refusal(
  "conflict",
  "plan_changed",
  msg("The seating plan has just changed. Please look at it again."),
);

const BYTES_A_SEAT = 250;
const BYTES_AN_ID = 8;
const HALL = {
  ttlMs: 3_600_000,
  bytes: (hall: Hall) => hall.plan.seats.length * BYTES_A_SEAT + hall.lastId * BYTES_AN_ID,
};

/** A venue's plan has the drawing, and an event's own has the numbering. */
interface PlanRow extends Lineage, Numbering {
  json: string | null;
}

/** Takes a connection on a miss, so call it before a transaction, not inside one. */
export function getHall(platform: Platform, planId: number): Promise<Hall> {
  return platform.cache.get(`plans/${planId}`, HALL, async () => {
    const [row] = await platform.db.sql<PlanRow[]>`
      select data::text as json, family_id, key_runs, last_key, source_id, id_runs, last_id
      from plans where id = ${planId}`;
    if (!row) throw notFound(msg("There is no such plan."));
    const { json, familyId, keyRuns, lastKey } = row;
    if (json) {
      return new Hall(planId, await openPlan(json), familyId ? { familyId, keyRuns, lastKey } : undefined);
    }
    const source = await getHall(platform, row.sourceId);
    return new Hall(planId, source.plan, source.lineage, row);
  });
}
