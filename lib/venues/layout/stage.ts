import { type Rectangle, SEAT_PITCH, type StandingArea } from "../plan.ts";
import { boundsOf, centreOf, distance, type Point, rounded } from "./geometry.ts";
import { compareNames, seatsOf, type Section } from "./sections.ts";

export const STAGE_GAP = 3 * SEAT_PITCH;

export function stageSize(houseWidth: number): { width: number; height: number } {
  const width = Math.round(Math.max(6 * SEAT_PITCH, houseWidth * 0.55));
  return { width, height: Math.round(Math.min(Math.max(2 * SEAT_PITCH, width / 6), 20 * SEAT_PITCH)) };
}

export type Side = "top" | "bottom" | "left" | "right" | "middle";

/** A stage for a drawing that has none, on the side that its rows face. */
export function stageFacing(sections: Section[], standing: StandingArea[], side: Side): Rectangle {
  const house = boundsOf([...seatsOf(sections), ...standing]);
  if (side === "left" || side === "right") {
    const { width: height, height: width } = stageSize(house.height);
    const x = side === "left" ? house.x - STAGE_GAP - width : house.x + house.width + STAGE_GAP;
    return rounded({ x, y: centreOf(house).y - height / 2, width, height });
  }
  const { width, height } = stageSize(house.width);
  const y = side === "bottom" ? house.y + house.height + STAGE_GAP : house.y - STAGE_GAP - height;
  return rounded({ x: centreOf(house).x - width / 2, y, width, height });
}

/** Where the first rows are: on one side, or around a `point` in the middle. The top, if they do not show. */
export function faceOfRows(sections: Section[]): { side: Side; point: Point } {
  const fronts = { top: [], bottom: [], left: [], right: [] } as Record<Exclude<Side, "middle">, Point[]>;
  for (const { rows } of sections) {
    const sorted = rows.filter(({ seats }) => seats.length > 1).sort((a, b) => compareNames(a.name, b.name));
    const centres = sorted.map(({ seats }) => centreOf(boundsOf(seats)));
    sorted.slice(1).forEach(({ seats }, index) => {
      const [front, back] = [centres[index], centres[index + 1]];
      const { width, height } = boundsOf(seats);
      const [across, along] = width >= height
        ? [front.y - back.y, front.x - back.x]
        : [front.x - back.x, front.y - back.y];
      // The next row stands close behind. One that is beside it, or far off, belongs to another stand.
      if (Math.abs(across) < SEAT_PITCH / 2 || Math.abs(across) > 5 * SEAT_PITCH) return;
      if (Math.abs(along) > distance(seats[0], seats.at(-1)!) / 2) return;
      const side = width >= height ? across < 0 ? "top" : "bottom" : across < 0 ? "left" : "right";
      for (const seat of seats) fronts[side].push(seat);
    });
  }
  const all = Object.values(fronts).flat();
  const share = (side: keyof typeof fronts): number => fronts[side].length / all.length;
  const middleOf = (side: keyof typeof fronts): Point => centreOf(boundsOf(fronts[side]));
  const point = centreOf(boundsOf(seatsOf(sections)));
  const faceEachOther =
    (share("top") > 0.15 && share("bottom") > 0.15 && middleOf("bottom").y < middleOf("top").y) ||
    (share("left") + share("right") > 0.8 && Math.min(share("left"), share("right")) > 0.15 &&
      middleOf("right").x < middleOf("left").x);
  if (faceEachOther) return { side: "middle", point };
  const sides = ["top", "bottom", "left", "right"] as const;
  const side = sides.find((side) => share(side) > 0.75) ??
    (share("bottom") > 0.3 && share("top") === 0 ? "bottom" : "top");
  return { side, point };
}
