import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import type { MapSection } from "@/lib/venues/map_data.ts";
import { type Caption, centreOf } from "@/lib/venues/map_shapes.ts";
import type { Rectangle } from "@/lib/venues/plan.ts";
import {
  LETTER_WIDTH,
  LINE_HEIGHT,
  type Nameable,
  placeNames,
  READABLE_PX,
  shortName,
} from "./name_layout.ts";
import { bandClass } from "./offer.ts";
import { hasHighlighted, type Scene, sectionLink } from "./scene.ts";
import { idsOf, runWith } from "./seats.ts";
import { sectionFigure } from "./wording.ts";

/** That of `.map-title`. */
const TITLE_SIZE = 19;
const MAX_TEXT_PX = 17;
const OCCUPANCY_SHADES = 4;
const NEARLY_GONE = 0.1;

export function Stage({ stage }: { stage: Rectangle }): JSX.Element {
  const t = useWords();
  const { x, y } = centreOf(stage);
  const [short, long] = [Math.min(stage.width, stage.height), Math.max(stage.width, stage.height)];
  const turn = stage.height > 1.5 * stage.width ? `rotate(-90 ${x} ${y})` : undefined;
  return (
    <g class="map-stage">
      <rect {...stage} rx={short / 6} />
      <text x={x} y={y} font-size={Math.min(short * 0.4, long / 8)} transform={turn}>{t("STAGE")}</text>
    </g>
  );
}

/** Standing areas, the outlines of an overview, and the names of sections whose seats are drawn. */
export function Areas({ scene, scale }: { scene: Scene; scale?: number }): JSX.Element {
  // Zooming draws the areas again, but does not change what they say.
  const figures = useMemo(() => scene.offer.map.sections.map((_, index) => areaFigure(scene, index)), [
    scene,
  ]);
  return (
    <g>
      {scene.offer.map.sections.map((section, index) => {
        if (section.standing || section.outline) {
          return <Area key={index} scene={scene} index={index} figure={figures[index]} scale={scale} />;
        }
        const { caption, name } = section;
        return caption && isTitleReadable(scale) && (
          <text key={index} class="map-title" x={caption.x} y={caption.y}>{name}</text>
        );
      })}
    </g>
  );
}

interface AreaProps {
  scene: Scene;
  index: number;
  figure: string;
  scale?: number;
}

function Area({ scene, index, figure, scale }: AreaProps): JSX.Element {
  const section = scene.offer.map.sections[index];
  if (index === scene.open && scene.loaded.has(index)) return <path class="map-floor" d={section.outline} />;
  const { caption } = section;
  const lettering = caption && letteringOf(caption, section.name, figure, scale);
  const area = (
    <g class={areaClass(scene, section, index)} data-section={index}>
      {section.standing ? <rect {...section.box} rx={12} /> : <path d={section.outline} />}
      {lettering && <Label room={caption} figure={figure} {...lettering} />}
    </g>
  );
  const href = !scene.scripted && !section.standing && sectionLink(scene, index);
  return href ? <a href={href} tabindex={-1}>{area}</a> : area;
}

function areaFigure(scene: Scene, index: number): string {
  const { t, offer } = scene;
  const count = chosenIn(scene, offer.map.sections[index], index);
  return count > 0 ? `✓ ${t("{count, plural, other {# chosen}}", { count })}` : sectionFigure(scene, index);
}

function chosenIn({ choice }: Scene, section: MapSection, index: number): number {
  let chosen = choice.standing.get(index) ?? 0;
  // Whichever is shorter: a buyer's ten seats, or one section of a whole stadium that is being blocked.
  if (choice.seats.size < section.count) {
    for (const id of choice.seats) if (runWith(section, id)) chosen++;
  } else for (const id of idsOf(section)) if (choice.seats.has(id)) chosen++;
  return chosen;
}

function areaClass(scene: Scene, section: MapSection, index: number): string {
  const { bands, sold, left } = scene.tallies[index];
  const dim = hasHighlighted(scene, index) ? "" : " dim";
  if (scene.occupancy) {
    const shade = Math.ceil(OCCUPANCY_SHADES * sold / section.count);
    return `map-area ${bandClass(section.categoryRuns[0])} shade-${shade}${dim}`;
  }
  if (bands.size === 0) return "map-area gone";
  const { highlight } = scene;
  const band = typeof highlight === "number" && bands.has(highlight) ? highlight : Math.min(...bands);
  return `map-area ${bandClass(band)}${left < NEARLY_GONE * section.count ? " shade-1" : ""}${dim}`;
}

interface Lettering {
  title: string;
  size: number;
  withFigure: boolean;
}

/** As much as can be read inside an area at this scale: name and figure, or only the name or its number. */
function letteringOf(room: Caption, name: string, figure: string, scale?: number): Lettering | undefined {
  const sizeFor = (letters: number, lines: number): number =>
    Math.floor(Math.min(
      0.9 * room.width / (letters * LETTER_WIDTH),
      room.height / (1.4 * lines),
      scale ? MAX_TEXT_PX / scale : Math.max(room.width, room.height) / 6,
    ));
  return [name, shortName(name)].flatMap((title) => [
    { title, size: sizeFor(Math.max(title.length, 0.85 * figure.length), 2), withFigure: true },
    { title, size: sizeFor(title.length + 0.5, 1), withFigure: false },
  ]).find(({ size }) => !scale || size * scale >= READABLE_PX);
}

function Label(
  { room, figure, title, size, withFigure }: Lettering & { room: Caption; figure: string },
): JSX.Element {
  if (!withFigure) return <text x={room.x} y={room.y} font-size={size} font-weight="600">{title}</text>;
  return (
    <g font-size={size}>
      <text x={room.x} y={Math.round(room.y - 0.6 * size)} font-weight="600">{title}</text>
      <text x={room.x} y={Math.round(room.y + 0.65 * size)} font-size="85%">{figure}</text>
    </g>
  );
}

/** Over everything else, the names that `Areas` has no room to write legibly. */
export function SectionNames({ scene, scale }: { scene: Scene; scale: number }): JSX.Element {
  const { sections, bounds, stage, noStage, overview } = scene.offer.map;
  const size = READABLE_PX / scale;
  const unnamed: Nameable[] = [];
  const taken: Rectangle[] = noStage ? [] : [stage];
  sections.forEach(({ name, box, caption, standing, outline }, index) => {
    if (index === scene.open) return taken.push(box);
    if (!standing && !outline) {
      if (!isTitleReadable(scale) && sections.length > 1) unnamed.push({ name, box });
      return;
    }
    const lettering = caption && letteringOf(caption, name, areaFigure(scene, index), scale);
    if (!lettering) return unnamed.push({ name, box, at: caption });
    const width = lettering.size * LETTER_WIDTH * lettering.title.length;
    const height = lettering.size * (lettering.withFigure ? 2.4 : 1);
    taken.push({ x: caption.x - width / 2, y: caption.y - height / 2, width, height });
  });
  return (
    <g class="map-names" font-size={size}>
      {placeNames(unnamed, size, bounds, taken).map(({ lines, ...spot }, index) => (
        <g key={index}>
          {!overview && <rect {...spot} rx={size / 3} />}
          {lines.map((line, at) => (
            <text key={at} x={spot.x + spot.width / 2} y={spot.y + (at + 0.5) * LINE_HEIGHT * size}>
              {line}
            </text>
          ))}
        </g>
      ))}
    </g>
  );
}

function isTitleReadable(scale?: number): boolean {
  return !scale || TITLE_SIZE * scale >= READABLE_PX;
}
