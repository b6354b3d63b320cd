/** Where sections' names go when they are too small to read in their own places. */
import { centreOf, type Point } from "@/lib/venues/map_shapes.ts";
import type { Rectangle } from "@/lib/venues/plan.ts";

/** The width of an average letter, as a share of the font size. */
export const LETTER_WIDTH = 0.62;
export const LINE_HEIGHT = 1.15;
/** Nothing on the map names a section in smaller type. */
export const READABLE_PX = 11;

/** Keeps neighbouring names from running into one. */
const ELBOW_ROOM = 1.11;

/** Among so few sections, "Box 1" may stick out of its box, where a bare "1" would be lost among the seats. */
const FEW_SECTIONS = 12;

export interface Nameable {
  name: string;
  box: Rectangle;
  /** Its middle, where that is not the box's. */
  at?: Point;
}

export interface PlacedName extends Rectangle {
  lines: string[];
}

/** Steps from the middle to try, in half the name's width and height. */
const SHIFTS = [[0, 0], [0, -1], [0, 1], [-0.5, 0], [0.5, 0], [0, -2], [0, 2], [-1, 0], [1, 0], [0, -3], [
  0,
  3,
]];

/** "Block 104" is known by its "104". */
export function shortName(name: string): string {
  return name.match(/\S*\d\S*$/)?.[0] ?? name;
}

/**
 * Each name over its section in type of `size`, inside `bounds`, and clear of the others and of `taken`. One that
 * has no room is left out until the map is zoomed.
 */
export function placeNames(
  sections: Nameable[],
  size: number,
  bounds: Rectangle,
  taken: Rectangle[],
): PlacedName[] {
  const placed: PlacedName[] = [];
  const shortNames = sections.map(({ name }) => shortName(name));
  const within = (start: number, length: number, from: number, room: number): number =>
    Math.max(from, Math.min(start, from + room - length));
  sections.forEach(({ name, box, at = centreOf(box) }, index) => {
    const letters = box.width / (size * LETTER_WIDTH) - 1;
    const short = shortNames[index];
    const isKnownShort = short !== name && shortNames.indexOf(short) === shortNames.lastIndexOf(short);
    const shortened = sections.length <= FEW_SECTIONS ? [[name], [short]] : [[short]];
    const forms = isKnownShort && name.length > letters ? shortened : [wrap(name, letters), wrap(name, 0)];
    for (const lines of forms) {
      const width = ELBOW_ROOM * size * LETTER_WIDTH * Math.max(...lines.map((line) => line.length));
      const height = size * LINE_HEIGHT * lines.length;
      const spot = SHIFTS.map(([across, down]) => ({
        x: within(at.x + (across - 1) * width / 2, width, bounds.x, bounds.width),
        y: within(at.y + (down - 1) * height / 2, height, bounds.y, bounds.height),
        width,
        height,
      })).find((spot) =>
        overlap(spot, box) && ![taken, placed].some((all) => all.some((other) => overlap(spot, other)))
      );
      if (!spot) continue;
      placed.push({ ...spot, lines });
      return;
    }
  });
  return placed;
}

function wrap(name: string, letters: number): string[] {
  const lines: string[] = [];
  for (const word of name.match(/\([^)]*\)|\S+/g) ?? []) {
    const last = lines[lines.length - 1];
    const joins = last && (last.length + 1 + word.length <= letters || word.length <= 2);
    if (joins) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function overlap(a: Rectangle, b: Rectangle): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
