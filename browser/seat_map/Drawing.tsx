import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { PlanShapes } from "@/components/venues/PlanShapes.tsx";
import { boxAround, cornersOf } from "@/lib/venues/map_shapes.ts";
import { type Rectangle, SEAT_PITCH } from "@/lib/venues/plan.ts";
import { Areas, SectionNames, Stage } from "./Areas.tsx";
import { visibleBox } from "./camera.ts";
import type { Scene } from "./scene.ts";
import { SeatLayer, SeatNumbers } from "./SeatLayer.tsx";
import { drawnRows, isSeat, type Target } from "./targets.ts";
import type { Shot } from "./use_camera.ts";

const NUMBERED_PITCH_PX = 23;
const LETTERED_PITCH_PX = 38;
const NUMBERED_MARGIN = 4 * SEAT_PITCH;

interface DrawingProps {
  scene: Scene;
  /** What shows until the frame has been measured. */
  start: Rectangle;
  shot?: Shot;
  marked?: Target;
}

export function Drawing({ scene, start, shot, marked }: DrawingProps): JSX.Element {
  const box = shot ? visibleBox(shot.view, shot.size) : start;
  const scale = shot?.view.scale;
  const pitchPx = (scale ?? 0) * SEAT_PITCH;
  const rows = useMemo(() => drawnRows(scene), [scene.loaded, scene.open]);
  const areas = useMemo(() => <Areas scene={scene} scale={scale} />, [scene, scale]);
  const names = useMemo(() => scale && <SectionNames scene={scene} scale={scale} />, [scene, scale]);
  const numbers = useMemo(
    () =>
      pitchPx >= NUMBERED_PITCH_PX &&
      (
        <SeatNumbers
          scene={scene}
          rows={rows}
          box={boxAround(cornersOf(box), NUMBERED_MARGIN)}
          lettered={pitchPx >= LETTERED_PITCH_PX}
        />
      ),
    [scene, shot],
  );
  return (
    <svg viewBox={`${box.x} ${box.y} ${box.width} ${box.height}`} aria-hidden="true">
      <PlanShapes shapes={scene.offer.map.shapes} />
      {!scene.offer.map.noStage && <Stage stage={scene.offer.map.stage} />}
      {areas}
      <SeatLayer scene={scene} rows={rows} />
      {numbers}
      {scene.staff && <scene.staff.Marks scene={scene} rows={rows} />}
      {names}
      {marked && <Cursor scene={scene} target={marked} />}
    </svg>
  );
}

function Cursor({ scene, target }: { scene: Scene; target: Target }): JSX.Element {
  if (isSeat(target)) return <circle class="map-cursor" cx={target.x} cy={target.y} r={13} />;
  const { outline, box } = scene.offer.map.sections[target.section];
  return outline ? <path class="map-cursor" d={outline} /> : <rect class="map-cursor" {...box} rx={12} />;
}
