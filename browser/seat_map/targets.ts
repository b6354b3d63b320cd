/** What a pointer or the arrow keys can land on. */
import { centreOf, distance, type Point } from "@/lib/venues/map_shapes.ts";
import { standingName } from "@/lib/venues/place_label.ts";
import { isOpen } from "./availability.ts";
import { bandFor } from "./offer.ts";
import { hasHighlighted, isHighlighted, type Scene } from "./scene.ts";
import type { Row, Seat } from "./seats.ts";
import { seatDescriber, sectionName, sectionSummary } from "./wording.ts";

/** A standing area, or a section of an overview. */
export interface Area extends Point {
  section: number;
}

export type Target = Seat | Area;

/** How much worse a step to the side is than one straight ahead. */
const SIDEWAYS_COST = 2.5;

export function isSeat(target: Target): target is Seat {
  return "id" in target;
}

export function drawnRows({ offer, loaded, open }: Scene): Row[] {
  if (!offer.map.overview) return [...loaded.values()].flat();
  return loaded.get(open ?? -1) ?? [];
}

export function areaOf({ offer }: Scene, section: number): Area {
  const { caption, box } = offer.map.sections[section];
  const { x, y } = caption ?? centreOf(box);
  return { section, x, y };
}

/** The arrow keys pass over what cannot be had, and over what the legend has dimmed. */
export function keyboardTargets(scene: Scene): Target[] {
  const { offer, choice, open } = scene;
  const seats = drawnRows(scene).flatMap((row) => row.seats).filter((seat) =>
    isHighlighted(scene, seat) &&
    (offer.mode === "view" || (isOpen(offer, choice.states, seat.id) && bandFor(offer, seat.category)))
  );
  if (open !== undefined) return seats;
  const areas = offer.map.sections.flatMap(({ standing, outline }, index) =>
    (standing || outline) && hasHighlighted(scene, index) ? [areaOf(scene, index)] : []
  );
  return [...seats, ...areas];
}

export function nearest<T extends Point>(candidates: T[], point: Point, reach = Infinity): T | undefined {
  return cheapest(candidates, (candidate) => distance(candidate, point), reach);
}

/** `direction` is one unit long. */
export function nextToward<T extends Point>(candidates: T[], from: Point, direction: Point): T | undefined {
  return cheapest(candidates, ({ x, y }) => {
    const ahead = (x - from.x) * direction.x + (y - from.y) * direction.y;
    const aside = Math.abs((x - from.x) * direction.y - (y - from.y) * direction.x);
    // In a curved row the neighbour is a little ahead in both directions, but it is not the next row.
    return ahead > aside / 3 ? ahead + SIDEWAYS_COST * aside : Infinity;
  }, Infinity);
}

function cheapest<T>(candidates: T[], costOf: (candidate: T) => number, limit: number): T | undefined {
  let best: T | undefined;
  for (const candidate of candidates) {
    const cost = costOf(candidate);
    if (cost < limit) [best, limit] = [candidate, cost];
  }
  return best;
}

export function describeTarget(scene: Scene, target: Target): string {
  const { t, offer, choice } = scene;
  if (isSeat(target)) {
    const seat = seatDescriber(scene, target.row.section)(target);
    return choice.seats.has(target.id) ? t("{seat}, chosen", { seat }) : seat;
  }
  const section = sectionName(scene, target.section);
  const name = offer.map.sections[target.section].standing ? t(standingName(section)) : section;
  return `${name}: ${sectionSummary(scene, target.section)}`;
}
