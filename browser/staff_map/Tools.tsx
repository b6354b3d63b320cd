import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { chosenCount } from "@/browser/seat_map/choice.ts";
import type { ToggleAllProps, ToolsProps } from "@/browser/seat_map/scene.ts";
import { idsOf } from "@/browser/seat_map/seats.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { type KeyedStretch, makeAids, type Tool } from "./aids.ts";
import { idsToTake } from "./sweep.ts";

const TOOLS: [Tool, Message][] = [
  ["seat", msg("Seats")],
  ["row", msg("Rows")],
  ["section", msg("Sections")],
  ["move", msg("Move the map")],
];

export function Tools({ scene, aids }: ToolsProps): JSX.Element | null {
  const { t, offer: { mode }, choice, scripted } = scene;
  const [tool, setTool] = useState<Tool>("seat");
  const keyed: KeyedStretch = useRef();
  if (!scripted || mode === "view") return null;
  aids.current = makeAids(scene, tool, keyed);
  return (
    <div class="map-choosing">
      <div class="chips" role="group" aria-label={t("What a tap or a drag does")}>
        {TOOLS.filter(([each]) => each !== "section" || mode === "block").map(([each, label]) => (
          <button
            key={each}
            type="button"
            class="chip"
            aria-pressed={each === tool}
            onClick={() => setTool(each)}
          >
            {t(label)}
          </button>
        ))}
        <button
          type="button"
          class="button quiet small"
          disabled={chosenCount(choice) === 0}
          onClick={() => scene.act({ type: "replace", ids: [] })}
        >
          {t("Clear")}
        </button>
      </div>
      <p class="hint">
        {t("Drag across seats, or press a row's letter.")}{" "}
        <span class="keys-hint">
          {t("Shift with the arrow keys chooses as it moves, and with Enter a row.")}
        </span>
      </p>
    </div>
  );
}

/** In the list of seats. A whole section is more than one sale may have. */
export function ToggleAll({ scene, section, row }: ToggleAllProps): JSX.Element | null {
  const { t, offer: { map, mode }, scripted } = scene;
  if (!scripted || (!row && mode !== "block")) return null;
  const toggle = (): void =>
    scene.act({ type: "toggle", ids: row ? idsToTake(scene, row.seats) : idsOf(map.sections[section]) });
  return (
    <button type="button" class="button small" onClick={toggle}>
      {row
        ? t("All of row {row}", { row: row.name })
        : t("All of {name}", { name: map.sections[section].name })}
    </button>
  );
}
