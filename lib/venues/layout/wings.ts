import { type Rectangle, SEAT_PITCH } from "../plan.ts";
import { GANGWAY, ROW_DEPTH } from "./arcs.ts";
import { type Block, toSection } from "./blocks.ts";
import { boundsOf, type Point, rounded } from "./geometry.ts";
import { seatsOf } from "./sections.ts";
import { AISLE, seatsOfLine, spaceBlock } from "./spacing.ts";

/** About how much room a letter of a section's name takes on the map. */
const LETTER_WIDTH = 7.5;
const MAX_LABEL_WIDTH = 9 * SEAT_PITCH;

/** Lines boxes and side balconies up along the walls of what is already there, facing inwards. */
export function layOutWings(wings: Block[], house: (Point | Rectangle)[]): void {
  const room = boundsOf(house);
  let unsided = 0;
  const walls = Map.groupBy(wings, (wing) => Math.sign(wing.side) || (unsided++ % 2 === 0 ? -1 : 1));
  for (const [side, blocks] of walls) {
    const wall = side > 0 ? room.x + room.width : -room.x;
    layOutWall(blocks, side, wall + AISLE / 2, room);
  }
}

function layOutWall(blocks: Block[], side: number, wall: number, room: Rectangle): void {
  const columns: { block: Block; size: Rectangle; top: number }[][] = [];
  let bottom = Infinity;
  for (const block of blocks) {
    const size = turnToFaceInwards(block, side);
    if (bottom + size.height > Math.max(room.height * 1.5, 16 * SEAT_PITCH)) {
      columns.push([]);
      bottom = 0;
    }
    columns[columns.length - 1].push({ block, size, top: bottom });
    bottom += size.height + GANGWAY;
  }
  for (const column of columns) {
    const width = Math.max(
      ...column.map(({ block, size }) =>
        Math.max(size.width + AISLE, Math.min(block.name.length * LETTER_WIDTH, MAX_LABEL_WIDTH))
      ),
    );
    const last = column[column.length - 1];
    const start = room.y + (room.height - last.top - last.size.height) / 3;
    for (const { block, size, top } of column) {
      const x = side * (wall + width / 2) - size.width / 2 - size.x;
      for (const seat of seatsOf([toSection(block)])) {
        Object.assign(seat, rounded({ x: seat.x + x, y: seat.y - size.y + start + top }));
      }
    }
    wall += width;
  }
}

/** Rows run along the wall, the first one innermost. A wing deeper than it is wide faces the stage. */
function turnToFaceInwards(block: Block, side: number): Rectangle {
  spaceBlock(block, 0, 1);
  const facesStage = block.lines.length > Math.max(3, seatsOfLine(block.lines[0]).length);
  block.lines.forEach((line, index) => {
    const depth = index * ROW_DEPTH;
    for (const seat of seatsOfLine(line)) {
      Object.assign(seat, facesStage ? { y: depth } : { x: side * depth, y: seat.x });
    }
  });
  return boundsOf(seatsOf([toSection(block)]));
}
