import { canChoose } from "@/browser/seat_map/choice.ts";
import type { Scene } from "@/browser/seat_map/scene.ts";
import { idsOf, type Row, type Seat } from "@/browser/seat_map/seats.ts";
import { drawnRows, isSeat, nearest, type Target } from "@/browser/seat_map/targets.ts";
import type { Aids } from "@/browser/seat_map/use_pointing.ts";
import { distance, type Point } from "@/lib/venues/map_shapes.ts";
import { SEAT_PITCH } from "@/lib/venues/plan.ts";
import { idsToTake, rowsBetween, seatsBetween } from "./sweep.ts";

/** What a tap or a drag is for. */
export type Tool = "seat" | "row" | "section" | "move";

/** Moves the far corner of a choice that is being stretched. */
type Stretch = (to: Seat) => void;

/** The stretch that Shift and the arrow keys have under way, and where they left it. */
export interface KeyedStretch {
  current?: { stretch: Stretch; at: Seat };
}

const REACH = 0.7 * SEAT_PITCH;

export function makeAids(scene: Scene, tool: Tool, keyed: KeyedStretch): Aids {
  const { offer, choice, act } = scene;
  const rows = drawnRows(scene);
  const seatAt = (point: Point, reach?: number): Seat | undefined =>
    nearest(rows.flatMap((row) => row.seats), point, reach);
  const toggleRow = (row: Row, start?: Seat): void =>
    act({ type: "toggle", ids: idsToTake(scene, row.seats, start) });
  const toggleSection = (index: number): void =>
    act({ type: "toggle", ids: idsOf(offer.map.sections[index]) });

  function stretchFrom(start: Seat, drops: boolean): Stretch {
    return (to) => {
      const seats = tool === "row"
        ? rowsBetween(rows, start.row, to.row).flatMap((row) => row.seats)
        : seatsBetween(rows, start, to);
      const ids = new Set(choice.seats);
      for (const id of idsToTake(scene, seats, start)) drops ? ids.delete(id) : ids.add(id);
      act({ type: "seats", ids: [...ids] });
    };
  }

  function activate(target: Target): boolean {
    const section = isSeat(target) ? target.row.section : target.section;
    if (tool === "row" && isSeat(target)) toggleRow(target.row, target);
    else if (tool === "section" && !offer.map.sections[section].standing) toggleSection(section);
    else return false;
    return true;
  }

  return {
    activate,
    tap({ point, section }) {
      if (section !== undefined) return false;
      const seat = seatAt(point, REACH);
      // A section is too big to miss, so there is no need to zoom first.
      if (seat) return tool === "section" && activate(seat);
      const row = rows.find(({ letters }) =>
        letters.some((x, at) => at % 2 === 0 && distance({ x, y: letters[at + 1] }, point) < REACH)
      );
      if (row) toggleRow(row);
      return row !== undefined;
    },
    drag(from, to) {
      const start = tool === "seat" || tool === "row" ? seatAt(from.point, REACH) : undefined;
      // A finger that sets off up or down is scrolling.
      const scrolls = from.finger &&
        Math.abs(to.point.y - from.point.y) > Math.abs(to.point.x - from.point.x);
      if (!start || scrolls || !canChoose(offer, choice.states, start.id)) return;
      const stretch = stretchFrom(start, choice.seats.has(start.id));
      let reached: Seat | undefined;
      return ({ point }) => {
        const seat = seatAt(point)!;
        if (seat !== reached) stretch(reached = seat);
      };
    },
    key({ key, shiftKey }, cursor, next) {
      const before = keyed.current;
      if (key !== "Shift") keyed.current = undefined;
      if (!cursor || !isSeat(cursor)) return false;
      if (shiftKey && next && isSeat(next)) {
        const stretch = before?.at === cursor ? before.stretch : stretchFrom(cursor, false);
        keyed.current = { stretch, at: next };
        stretch(next);
      } else if (shiftKey && key.startsWith("Arrow")) keyed.current = before;
      const takesRow = shiftKey && (key === "Enter" || key === " ");
      if (takesRow) toggleRow(cursor.row, cursor);
      return takesRow;
    },
  };
}
