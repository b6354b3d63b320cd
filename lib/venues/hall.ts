import { msg } from "@/lib/i18n/message.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { openPlan } from "./open_plan.ts";
import { categoriesOf, countPlaces, type Plan, type PlanSeat } from "./plan.ts";

/** A seat, or a standing place, whose row and number are empty. */
export interface Place extends PlanSeat {
  id: number;
  standing: boolean;
}

/** Its places have the ids `firstId` to `lastId`. */
export interface Section {
  name: string;
  firstId: number;
  lastId: number;
  standing: boolean;
}

/** A stored plan with its places numbered: the seats from 1 in the plan's order, then the standing places. */
export class Hall {
  readonly size: number;
  readonly sections: Section[] = [];
  readonly categories: string[];
  readonly wheelchairIds: number[] = [];
  readonly standingSections: Section[] = [];

  constructor(readonly planId: number, readonly plan: Plan) {
    this.size = countPlaces(plan);
    this.categories = categoriesOf(plan);
    let id = 0;
    for (const seat of plan.seats) {
      const section = this.sections.at(-1);
      id++;
      if (section?.name === seat.section) section.lastId = id;
      else this.sections.push({ name: seat.section, firstId: id, lastId: id, standing: false });
      if (seat.accessible) this.wheelchairIds.push(id);
    }
    for (const { section, capacity } of plan.standing) {
      this.standingSections.push({ name: section, firstId: id + 1, lastId: id += capacity, standing: true });
    }
    this.sections.push(...this.standingSections);
  }

  place(id: number): Place {
    const seat = this.plan.seats[id - 1];
    if (seat) {
      const { section, row, number, category, x, y, accessible } = seat;
      return { id, section, row, number, category, x, y, accessible, standing: false };
    }
    const area = this.plan.standing[this.standingSections.findIndex((section) => id <= section.lastId)];
    const { section, category } = area;
    const [x, y] = [area.x + area.width / 2, area.y + area.height / 2];
    return { id, section, row: "", number: "", category, x, y, accessible: false, standing: true };
  }
}

const BYTES_A_SEAT = 250;
const HALL = { ttlMs: 3_600_000, bytes: (hall: Hall) => hall.plan.seats.length * BYTES_A_SEAT };

/** Takes a connection on a miss, so call it before a transaction, not inside one. */
export function getHall({ cache, db }: Platform, planId: number): Promise<Hall> {
  return cache.get(`plans/${planId}`, HALL, async () => {
    const [row] = await db.sql<{ json: string }[]>`select data::text as json from plans where id = ${planId}`;
    if (!row) throw notFound(msg("There is no such plan."));
    return new Hall(planId, await openPlan(row.json));
  });
}
