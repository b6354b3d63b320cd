import type { JSX } from "preact";
import { boundsOf, centreOf, contains } from "@/lib/venues/layout/geometry.ts";
import { SEAT_PITCH } from "@/lib/venues/plan.ts";
import { placedSeats, rowsOf, type Section } from "./draft.ts";
import { beyond } from "./Shapes.tsx";
import { type Viewport, visibleBox } from "./viewport.ts";

/** Below these scales the text is too small to read. They also bound how much of it can be in sight. */
const SEAT_NUMBER_SCALE = 0.8;
const ROW_NAME_SCALE = 0.5;
const MIN_NAME_PX = 6;

/** The section's name and, as far as the zoom allows, its rows' names and seats' numbers. */
export function Labels({ section, view }: { section: Section; view: Viewport }): JSX.Element {
  const [seats, visible] = [placedSeats(section), visibleBox(view)];
  const bounds = boundsOf(seats);
  const rows = view.scale < ROW_NAME_SCALE ? [] : rowsOf(seats).filter((row) => contains(visible, row[0]));
  const numbered = view.scale < SEAT_NUMBER_SCALE ? [] : seats.filter((seat) => contains(visible, seat));
  const nameSize = Math.min(13 / view.scale, 1.7 * (bounds.width + 4 * SEAT_PITCH) / section.name.length);
  // While the seats are too small to read, the name may cover them; after that it makes way.
  const nameY = view.scale < ROW_NAME_SCALE ? centreOf(bounds).y : bounds.y + bounds.height + 16 + nameSize;
  return (
    <g class="editor-labels">
      <g class="editor-seat-numbers">
        {numbered.map(({ id, x, y, number }) => (
          <text key={id} x={x} y={y} font-size={Math.min(11, 28 / number.length)}>{number}</text>
        ))}
      </g>
      <g class="editor-row-names" font-size={Math.max(12, 10 / view.scale)}>
        {rows.map(([first, second = { ...first, x: first.x + 1 }]) => (
          <text key={first.row} {...beyond(second, first, SEAT_PITCH)}>{first.row}</text>
        ))}
      </g>
      {nameSize * view.scale >= MIN_NAME_PX && (
        <text
          class="editor-name"
          x={centreOf(bounds).x}
          y={nameY}
          font-size={nameSize}
          stroke-width={nameSize / 3}
        >
          {section.name}
        </text>
      )}
    </g>
  );
}
