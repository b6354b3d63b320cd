import { type Plan, SEAT_PITCH } from "../plan.ts";
import { seatsOf, type Section, type UnplacedArea } from "./sections.ts";
import { stageFacing } from "./stage.ts";
import { lineUpAreas } from "./standing.ts";

/** Gives places without coordinates the shape of a hall. */
export function layOutHall(sections: Section[], areas: UnplacedArea[]): Plan {
  const floor = lineUpAreas(areas, 0);
  let y = floor.height;
  for (const section of sections) {
    y += 2 * SEAT_PITCH;
    for (const { seats } of section.rows) {
      y += 30;
      seats.forEach((seat, index) => Object.assign(seat, { x: (index - seats.length / 2) * SEAT_PITCH, y }));
    }
  }
  return { stage: stageFacing(sections, floor.areas), seats: seatsOf(sections), standing: floor.areas };
}
