import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { centreOf, distance, type Point } from "@/lib/venues/layout/geometry.ts";
import { type Rectangle, SEAT_PITCH } from "@/lib/venues/plan.ts";
import { placedSeats, rowsOf, SEAT_RADIUS, type Section } from "./draft.ts";
import { place } from "./pose.ts";

/** Each seat is a line of no length, which the stroke's cap makes round or square. */
export function dots(points: readonly Point[]): string {
  return points.map(({ x, y }) => `M${x} ${y}h0`).join("");
}

interface SectionShapeProps {
  section: Section;
  bands: ReadonlyMap<string, number>;
  isSelected: boolean;
}

/** A few paths however many seats there are, made again only when the section changes. */
export function SectionShape({ section, bands, isSelected }: SectionShapeProps): JSX.Element {
  const paths = useMemo(() => {
    const seats = placedSeats(section);
    const rows = rowsOf(seats).map((row) => `M${row.map(({ x, y }) => `${x} ${y}`).join("L")}h0`);
    return (
      <>
        <path class="editor-floor" d={rows.join("")} stroke-width={SEAT_PITCH * 1.5} />
        {[...Map.groupBy(seats, (seat) => bands.get(seat.category))].map(([band, members]) => (
          <g key={band} class={`editor-seats band-${band}`} stroke-width={2 * SEAT_RADIUS}>
            <path
              d={dots(members.filter((seat) =>
                !seat.accessible
              ))}
              stroke-linecap="round"
            />
            <path
              d={dots(members.filter((seat) =>
                seat.accessible
              ))}
              stroke-linecap="square"
            />
          </g>
        ))}
      </>
    );
  }, [section, bands]);
  return <g data-item={section.id} class={isSelected ? "editor-selected" : undefined}>{paths}</g>;
}

interface BoxShapeProps {
  id: number;
  box: Rectangle;
  label: string;
  kind: string;
  scale: number;
  isSelected: boolean;
}

/** The stage or a standing area. */
export function BoxShape({ id, box, label, kind, scale, isSelected }: BoxShapeProps): JSX.Element {
  const { x, y, width, height } = box;
  const fontSize = Math.min(15 / scale, height * 0.6, 1.6 * width / label.length);
  return (
    <g data-item={id} class={isSelected ? `${kind} editor-selected` : kind}>
      <rect x={x} y={y} width={width} height={height} rx={8} />
      <text {...centreOf(box)} font-size={fontSize}>{label}</text>
    </g>
  );
}

interface HandleProps {
  kind: "rotate" | "curve" | "resize";
  at: Point;
  scale: number;
}

const HANDLE_ICONS = {
  rotate: "M5.5 2A6 6 0 1 1 5-3.5M5.5-7v4h-4",
  curve: "M-7-3Q0 9 7-3",
  resize: "M-5-5 5 5M5 0v5h-5M-5 0v-5h5",
};

const HANDLE_TITLES = {
  rotate: msg("Drag to rotate"),
  curve: msg("Drag to curve"),
  resize: msg("Drag to resize"),
};

export function Handle({ kind, at, scale }: HandleProps): JSX.Element {
  const t = useWords();
  return (
    <g class="editor-handle" data-handle={kind} transform={`translate(${at.x} ${at.y}) scale(${1 / scale})`}>
      <title>{t(HANDLE_TITLES[kind])}</title>
      <circle r={13} />
      <path d={HANDLE_ICONS[kind]} />
    </g>
  );
}

/** The point that lies `gap` past `to`, coming from `from`. */
export function beyond(from: Point, to: Point, gap: number): Point {
  const stretch = gap / (distance(from, to) || 1);
  return { x: to.x + (to.x - from.x) * stretch, y: to.y + (to.y - from.y) * stretch };
}

/** Each handle lies on the line that its gesture measures, so that nothing jumps when it is taken. */
export function SectionHandles(
  { section: { pose }, scale }: { section: Section; scale: number },
): JSX.Element {
  const gap = SEAT_PITCH + 16 / scale;
  const [middle, end] = [0, pose.width / 2].map((x) => place(pose, { x, y: -pose.depth / 2 }));
  const ahead = beyond(place(pose, { x: 0, y: pose.depth / 2 + 1 }), middle, gap);
  return (
    <>
      <Handle kind="rotate" at={ahead} scale={scale} />
      <Handle kind="curve" at={beyond(middle, end, gap + SEAT_RADIUS)} scale={scale} />
    </>
  );
}
