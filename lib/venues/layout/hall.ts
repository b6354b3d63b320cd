import { type Plan, type Rectangle, SEAT_PITCH, type StandingArea } from "../plan.ts";
import { GANGWAY } from "./arcs.ts";
import { layOutAuditorium } from "./auditorium.ts";
import { type Block, toBlocks, toSection } from "./blocks.ts";
import { layOutBowl } from "./bowl.ts";
import { boundsOf, rounded } from "./geometry.ts";
import { readHints } from "./hints.ts";
import { seatsOf, type Section, type UnplacedArea } from "./sections.ts";
import { STAGE_GAP, stageSize } from "./stage.ts";
import { lineUpAreas } from "./standing.ts";
import { layOutWings } from "./wings.ts";

type Fixtures = Pick<Plan, "stage" | "standing">;

/** Gives places without coordinates the shape of a hall or, if they are very many, of an arena. */
export function layOutHall(sections: Section[], unsorted: UnplacedArea[]): Plan {
  const byDepth = Map.groupBy(unsorted, (area) => readHints(area.section).depth);
  const areas = [-1, 0, 1].flatMap((depth) => byDepth.get(depth) ?? []);
  const blocks = toBlocks(sections);
  const isArena = blocks.length > 48 || (blocks.length >= 12 && seatsOf(sections).length > 4_000);
  const { stage, standing } = isArena ? arena(blocks, areas) : theatre(blocks, areas);
  const seats = seatsOf(blocks.map(toSection));
  const corner = boundsOf([stage, ...standing, ...seats]);
  for (const seat of seats) Object.assign(seat, rounded({ x: seat.x - corner.x, y: seat.y - corner.y }));
  return {
    stage: moved(stage, -corner.x, -corner.y),
    seats,
    standing: standing.map((area) => moved(area, -corner.x, -corner.y)),
  };
}

function moved<Shape extends Rectangle>(shape: Shape, right: number, down: number): Shape {
  return rounded({ ...shape, x: shape.x + right, y: shape.y + down });
}

function theatre(blocks: Block[], areas: UnplacedArea[]): Fixtures {
  // Side seats are only at the side if something else is in the middle.
  const hasMiddle = areas.length > 0 || blocks.some((block) => !block.isWing);
  const wings = hasMiddle ? blocks.filter((block) => block.isWing) : [];
  const middle = blocks.filter((block) => !wings.includes(block));
  const alongWalls = layOutAuditorium(middle, wings);
  const seats = seatsOf(blocks.filter((block) => !alongWalls.includes(block)).map(toSection));
  const house = boundsOf(seats);

  const { front = [], rear = [] } = Object.groupBy(areas, ({ section }) => {
    const { depth, level = 0 } = readHints(section);
    return seats.length > 0 && (depth > 0 || level > 0) ? "rear" : "front";
  });
  const floor = lineUpAreas(front, house.width);
  const floorTop = house.y - (front.length > 0 ? floor.height + GANGWAY : 0);
  const standing: StandingArea[] = [
    ...floor.areas.map((area) => moved(area, 0, floorTop)),
    ...lineUpAreas(rear, house.width).areas.map((area) =>
      moved(area, 0, house.y + house.height + 2 * SEAT_PITCH)
    ),
  ];
  const { width, height } = stageSize(boundsOf([...seatsOf(middle.map(toSection)), ...standing]).width);
  const stage = {
    x: -width / 2,
    y: floorTop - (front.length > 0 ? SEAT_PITCH : STAGE_GAP) - height,
    width,
    height,
  };
  layOutWings(alongWalls, [stage, ...standing, ...seats]);
  return { stage, standing };
}

function arena(blocks: Block[], areas: UnplacedArea[]): Fixtures {
  const floor = lineUpAreas(areas, 0);
  const { width, height } = boundsOf(floor.areas);
  const radius = layOutBowl(blocks, Math.hypot(width, height) * 0.7 + GANGWAY);
  // The floor's places grow to fill the ring, up to a rectangle that still clears the first row.
  const [stretchX, stretchY] = [(radius - GANGWAY) * 1.3 / width, (radius - GANGWAY) * 1.1 / height];
  const top = -(radius - GANGWAY) * 0.4;
  return {
    stage: { x: -radius * 0.5, y: top - radius * 0.36, width: radius, height: radius * 0.3 },
    standing: floor.areas.map((area) => ({
      ...area,
      x: area.x * stretchX,
      y: top + area.y * stretchY,
      width: area.width * stretchX,
      height: area.height * stretchY,
    })),
  };
}
