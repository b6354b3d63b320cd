import type { ComponentChildren, JSX } from "preact";
import { MINE } from "./availability.ts";
import { type Glyph, glyphAt } from "./glyphs.ts";
import { bandClass } from "./offer.ts";
import type { Highlight, Scene } from "./scene.ts";

type KeyEntry = [label: string, ...glyphs: Glyph[]];

function Sample({ glyphs }: { glyphs: Glyph[] }): JSX.Element {
  return (
    <svg class="map-sample glyphs band-7" viewBox="-14 -14 28 28" aria-hidden="true">
      {glyphs.map((glyph) => (
        <path
          key={glyph}
          class={`glyph-${glyph}`}
          d={glyphAt(glyph, { x: 0, y: 0 })}
        />
      ))}
    </svg>
  );
}

function hasWheelchairPlaces({ offer, occupancy }: Scene): boolean {
  return !occupancy && offer.map.sections.some((section) => section.wheelchairIds);
}

/** The bands. Each is a button that dims the others, so that telling them apart never rests on colour. */
export function Legend(
  { scene, onHighlight }: { scene: Scene; onHighlight: (next: Highlight) => void },
): JSX.Element {
  const { t, offer, highlight, scripted } = scene;
  const entry = (value: Highlight, children: ComponentChildren): JSX.Element => {
    if (!scripted) return <span key={value} class="chip">{children}</span>;
    const pressed = value === highlight;
    return (
      <button
        key={value}
        type="button"
        class="chip"
        aria-pressed={pressed}
        onClick={() => onHighlight(pressed ? undefined : value)}
      >
        {children}
      </button>
    );
  };
  return (
    <div
      class="chips map-legend"
      role="group"
      aria-label={offer.mode === "buy" ? t("Prices") : t("Categories")}
    >
      {offer.bands.map(({ name, price }, band) =>
        entry(
          band,
          <>
            <span class={`swatch ${bandClass(band)}`} />
            {price ?? name}
            {price && <span class="count">{` ${name}`}</span>}
          </>,
        )
      )}
      {hasWheelchairPlaces(scene) && entry(
        "access",
        <>
          <Sample glyphs={["square", "wheelchair"]} />
          {t("Wheelchair places")}
        </>,
      )}
    </div>
  );
}

/** What the shapes mean. */
export function MapKey({ scene }: { scene: Scene }): JSX.Element | null {
  const { t, offer: { mode, map }, choice, occupancy } = scene;
  if (map.seats.length === 0 && scene.open === undefined) return null;
  const entries: KeyEntry[] = [];
  // No event is behind it, so nothing on it is sold or blocked.
  const isBarePlan = mode === "block" && map.planId === undefined;
  if (occupancy) entries.push([t("Sold"), "seat"], [t("Unsold"), "seat", "hollow"], [t("Held"), "taken"]);
  else if (isBarePlan) entries.push([t("Chosen"), "chosen", "tick"]);
  else if (mode !== "view") {
    entries.push([t("Available"), "seat"], [t("Chosen"), "chosen", "tick"], [
      mode === "buy" ? t("Unavailable") : t("Sold or held"),
      "taken",
    ]);
  }
  if (choice.states.includes(MINE)) entries.push([t("Held for you"), "seat", "held"]);
  if ((mode === "block" && !isBarePlan) || scene.tallies.some(({ blocked }) => blocked > 0)) {
    entries.push([t("Blocked"), "blocked"]);
  }
  if (hasWheelchairPlaces(scene)) {
    entries.push([t("Wheelchair place"), "square", "wheelchair"], [t("Companion seat"), "seat", "companion"]);
  }
  const notes = new Set(scene.offer.noteOf.values());
  if (notes.size > 0) {
    entries.push([notes.size === 1 ? [...notes][0] : t("Seat with a note"), "seat", "note"]);
  }
  if (entries.length === 0) return null;
  return (
    <ul class="map-key" aria-label={t("Key to the map")}>
      {entries.map(([label, ...glyphs]) => (
        <li key={label}>
          <Sample glyphs={glyphs} />
          {label}
        </li>
      ))}
    </ul>
  );
}
