import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { visibleBox } from "./camera.ts";
import type { Scene } from "./scene.ts";
import type { Shot } from "./use_camera.ts";

/** The whole hall in small, with a frame around the part that is in sight. */
export function Locator({ scene, shot }: { scene: Scene; shot: Shot }): JSX.Element {
  const { map } = scene.offer;
  const { bounds } = map;
  const hall = useMemo(() => {
    const rows = map.overview ? [] : [...scene.loaded.values()].flat();
    const seats = rows.flatMap((row) => row.seats).map(({ x, y }) => `M${x} ${y}h0`).join("");
    return (
      <g>
        <path class="map-locator-seats" d={seats} />
        {map.sections.map(({ standing, box, outline }, index) =>
          standing ? <rect key={index} {...box} /> : outline && <path key={index} d={outline} />
        )}
        {!map.noStage && <rect class="map-locator-stage" {...map.stage} />}
      </g>
    );
  }, [map]);
  return (
    <svg
      class="map-locator"
      viewBox={`${bounds.x} ${bounds.y} ${bounds.width} ${bounds.height}`}
      aria-hidden="true"
    >
      {hall}
      <rect class="map-locator-view" {...visibleBox(shot.view, shot.size)} />
    </svg>
  );
}
