import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { boxAround, centreOf } from "@/lib/venues/map_shapes.ts";
import { type Rectangle, SEAT_PITCH } from "@/lib/venues/plan.ts";
import { fit } from "./camera.ts";
import { Drawing } from "./Drawing.tsx";
import { Locator } from "./Locator.tsx";
import type { Scene } from "./scene.ts";
import { findSeat, sectionOf } from "./seats.ts";
import { describeTarget, isSeat, keyboardTargets } from "./targets.ts";
import { type Shot, useCamera } from "./use_camera.ts";
import { type Aids, MIDDLE, usePointing, ZOOM_STEP } from "./use_pointing.ts";
import { sectionName } from "./wording.ts";

const KEYS = msg(
  "Seat map. Arrow keys move, Enter chooses, plus and minus zoom, and Escape shows the whole venue.",
);

/** Around suggested seats: enough to see where in their rows they are. */
const SPOTLIGHT_MARGIN = 5 * SEAT_PITCH;

interface MapFrameProps {
  scene: Scene;
  /** Places to bring into sight, each time that this is another list. */
  spotlight?: number[];
}

/** The drawing in a frame that pans and zooms, with its buttons and a line about what is pointed at. */
export function MapFrame({ scene, spotlight }: MapFrameProps): JSX.Element {
  const { t, offer: { map }, open, scripted, staff } = scene;
  const frame = useRef<HTMLDivElement>(null);
  const layer = useRef<HTMLDivElement>(null);
  const start = open === undefined ? map.bounds : map.sections[open].box;
  const [camera, shot] = useCamera(layer, map.bounds, start);
  const aids = useRef<Aids>();
  const { hovered, cursor, ...listeners } = usePointing(frame, scene, camera, aids);
  const zoomed = shot !== undefined && shot.view.scale > 1.01 * fit(map.bounds, shot.size).scale;

  useEffect(() => {
    if (shot && open !== undefined) camera.show(start);
  }, [open]);
  useEffect(() => {
    if (scene.highlight !== "access") return;
    const places = keyboardTargets(scene).filter(isSeat);
    if (places.length > 0) camera.show(boxAround(places, 3 * SEAT_PITCH));
  }, [scene.highlight]);
  const lit = spotlight?.flatMap((id) => findSeat(map, scene.loaded, id) ?? []) ?? [];
  const litSeats = map.overview ? lit.filter(({ row }) => row.section === open) : lit;
  const shown = useRef<number[]>();
  useEffect(() => {
    if (!shot || !spotlight || shown.current === spotlight) return;
    const isStanding = map.sections[sectionOf(map, spotlight[0])]?.standing;
    if (litSeats.length === 0 && !isStanding) return;
    shown.current = spotlight;
    camera.show(isStanding ? map.bounds : boxAround(litSeats, SPOTLIGHT_MARGIN));
  }, [spotlight, litSeats.length, shot === undefined]);

  function showAll(): void {
    scene.openSection();
    camera.show(map.bounds);
  }
  const interactive = { role: "application", tabIndex: 0, "aria-label": t(KEYS), ...listeners } as const;
  const marked = hovered ?? cursor;
  return (
    <>
      {staff && <staff.Tools scene={scene} aids={aids} />}
      <div class="map">
        <div
          ref={frame}
          class={`map-frame${zoomed ? " zoomed" : ""}${hovered ? " pointing" : ""}`}
          {...(scripted ? interactive : { role: "img", "aria-label": t("Seating plan") })}
        >
          <div ref={layer} class="map-layer">
            <Drawing scene={scene} start={start} shot={shot} marked={marked} />
          </div>
        </div>
        {shot && zoomed && <Locator scene={scene} shot={shot} />}
        {shot && !map.noStage && <StagePointer stage={map.stage} shot={shot} />}
        <div class="map-bar">
          <p class={marked ? "map-caption" : "map-caption muted"}>
            {marked ? describeTarget(scene, marked) : advice(scene, zoomed)}
          </p>
          {scripted && (
            <div class="map-tools">
              {(zoomed || open !== undefined) && (
                <button type="button" class="button small" onClick={showAll}>
                  {map.overview ? t("All sections") : t("Show all")}
                </button>
              )}
              <ZoomButton
                label={t("Zoom out")}
                sign="−"
                onClick={() => camera.glide(camera.zoomed(MIDDLE, 1 / ZOOM_STEP))}
              />
              <ZoomButton
                label={t("Zoom in")}
                sign="+"
                onClick={() => camera.glide(camera.zoomed(MIDDLE, ZOOM_STEP))}
              />
            </div>
          )}
        </div>
        <p class="visually-hidden" aria-live="polite">{cursor && describeTarget(scene, cursor)}</p>
      </div>
    </>
  );
}

function ZoomButton(
  { label, sign, onClick }: { label: string; sign: string; onClick: () => void },
): JSX.Element {
  return <button type="button" class="button square" aria-label={label} onClick={onClick}>{sign}</button>;
}

/** Which way the stage lies, once it is out of sight. */
function StagePointer({ stage, shot: { view, size } }: { stage: Rectangle; shot: Shot }): JSX.Element | null {
  const t = useWords();
  const { x, y } = centreOf(stage);
  const inSight = Math.abs(x - view.x) < (size.width / view.scale + stage.width / 2) / 2 &&
    Math.abs(y - view.y) < size.height / view.scale / 2;
  if (inSight) return null;
  const degrees = Math.round(Math.atan2(y - view.y, x - view.x) * 180 / Math.PI);
  return (
    <p class="map-compass" aria-hidden="true">
      <svg viewBox="-8 -8 16 16">
        <path d="M-6 0H6M1-5l5 5-5 5" transform={`rotate(${degrees})`} />
      </svg>
      {t("Stage")}
    </p>
  );
}

function advice(scene: Scene, zoomed: boolean): string {
  const { t, offer: { map, mode }, open, loaded, scripted, sectionHref } = scene;
  if (open !== undefined) {
    const section = sectionName(scene, open);
    return loaded.has(open) ? section : t("{section}: loading seats…", { section });
  }
  if (map.overview && sectionHref) return t("Choose a section to see its seats.");
  if (mode === "view") return scripted ? t("Zoom in, or point at a place for its details.") : "";
  if (map.seats.length === 0) return t("Say below how many places you want.");
  if (!scripted) return t("Tick your seats in the list below.");
  return zoomed && !scene.staff ? t("Drag to move the map.") : t("Choose your seats on the map.");
}
