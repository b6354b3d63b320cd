import type { JSX } from "preact";
import { boxAround, centreOf, pointsOf } from "@/lib/venues/map_shapes.ts";
import type { Shape } from "@/lib/venues/plan.ts";

const LABEL_SIZE = 16;
const LETTER_WIDTH = 0.62;

/** A court, a bar or a label, behind the seats of a map. */
export function PlanShapes({ shapes = [] }: { shapes?: Shape[] }): JSX.Element {
  return (
    <g class="plan-shapes">
      {shapes.map((shape, index) => {
        const { points, label } = shape;
        const box = boxAround(pointsOf(shape), 0);
        const fitting = box.width / ((label?.length ?? 0) * LETTER_WIDTH + 1);
        const size = Math.round(
          box.width > 0 ? Math.min(fitting, Math.max(LABEL_SIZE, box.height / 6)) : LABEL_SIZE,
        );
        return (
          <g key={index}>
            {points.length > 2 && <polygon points={points.join(" ")} />}
            {label && <text {...centreOf(box)} font-size={size}>{label}</text>}
          </g>
        );
      })}
    </g>
  );
}
