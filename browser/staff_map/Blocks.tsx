import type { JSX } from "preact";
import { BLOCKED } from "@/browser/seat_map/availability.ts";
import { canChoose } from "@/browser/seat_map/choice.ts";
import type { Scene } from "@/browser/seat_map/scene.ts";
import { type Row, sectionOf } from "@/browser/seat_map/seats.ts";
import type { MarkedBlock } from "./named_blocks.ts";

interface BlocksProps {
  scene: Scene;
  blocks: MarkedBlock[];
}

/** Covers the cross of each blocked seat with its block's mark. */
export function BlockMarks({ scene: { choice }, blocks, rows }: BlocksProps & { rows: Row[] }): JSX.Element {
  const seats = new Map(
    blocks.length > 0 ? rows.flatMap((row) => row.seats).map((seat) => [seat.id, seat]) : [],
  );
  return (
    <g class="block-marks">
      {blocks.flatMap(({ mark, ids }) =>
        ids.map((id) => {
          const seat = seats.get(id);
          return seat && choice.states[id] === BLOCKED && !choice.seats.has(id) && (
            <g key={id}>
              <circle cx={seat.x} cy={seat.y} r={9} />
              <text x={seat.x} y={seat.y}>{mark}</text>
            </g>
          );
        })
      )}
    </g>
  );
}

/** The key to the marks, and the way to a block's standing places, which the map does not draw. */
export function BlockPicker({ scene, blocks }: BlocksProps): JSX.Element | null {
  const { t, offer, choice, scripted } = scene;
  if (blocks.length === 0) return null;
  function take(ids: number[]): void {
    scene.act({ type: "toggle", ids });
    const section = sectionOf(offer.map, ids[0]);
    if (offer.map.overview && !offer.map.sections[section]?.standing) scene.openSection(section);
  }
  return (
    <ul class="block-picker" aria-label={t("Blocks")}>
      {blocks.map(({ name, mark, ids }) => {
        const left = ids.filter((id) => !choice.seats.has(id) && canChoose(offer, choice.states, id));
        const button = (label: string, fullLabel: string, wanted: number[]): JSX.Element => (
          <button
            type="button"
            class="button small"
            aria-label={fullLabel}
            aria-disabled={left.length === 0}
            onClick={() => left.length > 0 && take(wanted)}
          >
            {label}
          </button>
        );
        return (
          <li key={name}>
            <span class="block-mark" aria-hidden="true" translate={false}>{mark}</span>
            <span>
              <strong>{name}</strong>{" "}
              <span class="hint">{t("{count, plural, other {# left}}", { count: left.length })}</span>
            </span>
            {scripted && button(t("Take one"), t("Take one from {name}", { name }), left.slice(0, 1))}
            {scripted && button(t("Take all"), t("Take all of {name}", { name }), left)}
          </li>
        );
      })}
    </ul>
  );
}
