import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Rectangle } from "@/lib/venues/plan.ts";
import { BLOCKED, FREE, MINE, SOLD, TAKEN } from "./availability.ts";
import { type Glyph, glyphAt, GLYPHS } from "./glyphs.ts";
import { bandClass } from "./offer.ts";
import { isHighlighted, type Scene } from "./scene.ts";
import type { Row, Seat } from "./seats.ts";

const PAINT_ORDER = Object.keys(GLYPHS);

function glyphsOf({ offer, choice, occupancy }: Scene, seat: Seat): Glyph[] {
  const state = choice.states[seat.id];
  if (choice.seats.has(seat.id)) return ["chosen", "tick"];
  if (state === BLOCKED) return ["blocked"];
  if (state === TAKEN || offer.bandOf[seat.category] < 0) return ["taken"];
  if (occupancy) return state === SOLD ? ["seat"] : ["seat", "hollow"];
  if (state !== FREE && state !== MINE) return ["taken"];
  const glyphs: Glyph[] = seat.access === "wheelchair" ? ["square"] : ["seat"];
  if (seat.access) glyphs.push(seat.access);
  if (state === MINE) glyphs.push("held");
  return glyphs;
}

/** Drawn at a seat's edge, so that its number still fits. */
function marksOf({ offer, objection }: Scene, seat: Seat, glyphs: Glyph[]): Glyph[] {
  const marks: Glyph[] = offer.noteOf.has(seat.id) && glyphs[0] !== "taken" ? ["note"] : [];
  return objection?.ids.includes(seat.id) ? [...marks, "objected"] : marks;
}

/** Seats that look alike share one path, so a hall is a few dozen elements and a few kilobytes. */
export function SeatLayer({ scene, rows }: { scene: Scene; rows: Row[] }): JSX.Element {
  const { offer, choice, highlight } = scene;
  const letters = useMemo(() => <RowLetters rows={rows} />, [rows]);
  const paths = useMemo(() => {
    const byClass = new Map<string, { order: number; data: string }>();
    for (const seat of rows.flatMap((row) => row.seats)) {
      const dim = isHighlighted(scene, seat) || choice.seats.has(seat.id) ? "" : " dim";
      const glyphs = glyphsOf(scene, seat);
      for (const glyph of [...glyphs, ...marksOf(scene, seat, glyphs)]) {
        const band = glyph === "seat" || glyph === "square"
          ? ` ${bandClass(offer.bandOf[seat.category])}`
          : "";
        const name = `glyph-${glyph}${band}${dim}`;
        if (!byClass.has(name)) byClass.set(name, { order: PAINT_ORDER.indexOf(glyph), data: "" });
        byClass.get(name)!.data += glyphAt(glyph, seat);
      }
    }
    return [...byClass].sort(([, a], [, b]) => a.order - b.order)
      .map(([name, { data }]) => <path key={name} class={name} d={data} />);
  }, [rows, choice, highlight, scene.objection]);
  return (
    <g>
      {letters}
      <g class="glyphs">{paths}</g>
    </g>
  );
}

/** Undefined while the stylesheet's size is small enough for the text to fit a seat's width. */
function shrunkFor(text: string): number | undefined {
  return text.length > 2 ? Math.round(240 / text.length) / 10 : undefined;
}

function RowLetters({ rows }: { rows: Row[] }): JSX.Element {
  const texts = [];
  for (const { name, letters } of rows) {
    for (let at = 0; at < letters.length; at += 2) {
      texts.push(
        <text key={texts.length} x={letters[at]} y={letters[at + 1]} font-size={shrunkFor(name)}>
          {name}
        </text>,
      );
    }
  }
  return <g class="map-rows">{texts}</g>;
}

interface SeatNumbersProps {
  scene: Scene;
  rows: Row[];
  box: Rectangle;
  /** Close up, the ends of the rows are out of sight, so each seat carries its row's letter. */
  lettered: boolean;
}

/** Text is slow to draw, so only the plain seats within `box` get their number. */
export function SeatNumbers({ scene, rows, box, lettered }: SeatNumbersProps): JSX.Element {
  const seats = rows.flatMap((row) => row.seats).filter((seat) =>
    seat.x >= box.x && seat.x <= box.x + box.width && seat.y >= box.y && seat.y <= box.y + box.height &&
    isHighlighted(scene, seat) && glyphsOf(scene, seat).join() === "seat"
  );
  return (
    <g class={lettered ? "map-numbers lettered" : "map-numbers"}>
      {seats.map(({ id, x, y, number, row }) => {
        const text = lettered && /^\p{L}{1,2}$/u.test(row.name) ? row.name + number : number;
        return <text key={id} x={x} y={y} font-size={shrunkFor(text)}>{text}</text>;
      })}
    </g>
  );
}
