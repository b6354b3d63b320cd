import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { BLOCKED, isOpen } from "./availability.ts";
import { bandFor } from "./offer.ts";
import { hasHighlighted, isHighlighted, type Scene, sectionLink } from "./scene.ts";
import { type Row, type Seat, seatSections } from "./seats.ts";
import { SectionView } from "./SectionViews.tsx";
import { seatDescriber, seatNotes, sectionName, sectionSummary } from "./wording.ts";

/** Seldom enough for a screen reader to get a word in during a rush. */
const ANNOUNCE_EVERY_MS = 10_000;

/** Every seat as a checkbox: for screen readers, and for the whole choice when there is no script. */
export function SeatList({ scene }: { scene: Scene }): JSX.Element | null {
  const { t, offer: { map }, scripted } = scene;
  const list = useRef<HTMLDetailsElement>(null);
  const [shown, setShown] = useState(true);
  const sections = seatSections(map);
  const first = scene.open ??
    (map.overview ? undefined : sections.find(([index]) => scene.tallies[index].left > 0)?.[0]);
  const news = useNews(scene, shown && scripted);
  // With script the map leads, unless the viewer is already at work in the list.
  useEffect(() => setShown(list.current?.contains(document.activeElement) ?? false), []);
  if (sections.length === 0) return null;

  const matching = sections.filter(([index]) => hasHighlighted(scene, index));
  return (
    <details
      ref={list}
      class="disclosure seat-list"
      open={shown}
      onToggle={(event) => setShown(event.currentTarget.open)}
    >
      <summary>
        {map.overview ? t("Choose seats from a list of sections") : t("Choose seats from a list")}
      </summary>
      {shown &&
        matching.map(([index]) => (
          <Section
            key={index}
            scene={scene}
            index={index}
            first={index === first}
          />
        ))}
      {matching.length === 0 && (
        <p class="muted">{t("None of those are left. Switch the filter off to see the rest.")}</p>
      )}
      <p class="visually-hidden" aria-live="polite">{news}</p>
    </details>
  );
}

function useNews(scene: Scene, listening: boolean): string {
  const { t } = scene;
  const [news, setNews] = useState("");
  const latest = useRef(scene);
  latest.current = scene;
  useEffect(() => {
    if (!listening) return;
    const countLeft = (): number => latest.current.tallies.reduce((sum, { left }) => sum + left, 0);
    let before = countLeft();
    const timer = setInterval(() => {
      const left = countLeft();
      if (left === before) return;
      const values = { count: Math.abs(left - before), left };
      setNews(
        left < before
          ? t(
            "{count, plural, one {# place} other {# places}} taken. {left, plural, other {# left}}.",
            values,
          )
          : t(
            "{count, plural, one {# place} other {# places}} freed. {left, plural, other {# left}}.",
            values,
          ),
      );
      before = left;
    }, ANNOUNCE_EVERY_MS);
    return () => clearInterval(timer);
  }, [listening]);
  return news;
}

function Section({ scene, index, first }: { scene: Scene; index: number; first: boolean }): JSX.Element {
  const { t, offer: { map }, scripted, staff } = scene;
  const [unfolded, setUnfolded] = useState(first);
  const rows = scene.loaded.get(index);
  const heading = (
    <>
      {sectionName(scene, index)} <span class="hint">{sectionSummary(scene, index)}</span>
    </>
  );
  if (!rows && !scripted) return <a class="seat-section" href={sectionLink(scene, index)}>{heading}</a>;

  function onToggle({ currentTarget: { open } }: JSX.TargetedEvent<HTMLDetailsElement>): void {
    setUnfolded(open);
    if (open && map.overview) scene.openSection(index);
  }
  return (
    <details class="seat-section" open={unfolded} onToggle={onToggle}>
      <summary>{heading}</summary>
      {(unfolded || !scripted) && !staff && <SectionView scene={scene} index={index} />}
      {unfolded && staff && <staff.ToggleAll scene={scene} section={index} />}
      {(unfolded || !scripted) &&
        (rows?.map((row) => <SeatRow key={row.seats[0].id} scene={scene} row={row} />) ?? (
          <p class="muted">{t("Loading seats…")}</p>
        ))}
    </details>
  );
}

function SeatRow({ scene, row }: { scene: Scene; row: Row }): JSX.Element | null {
  const { t, offer, choice, scripted, staff } = scene;
  const seats = row.seats.filter((seat) => isHighlighted(scene, seat));
  if (seats.length === 0) return null;
  const prices = new Set(seats.map((seat) => bandFor(offer, seat.category)?.price));
  const [commonPrice] = prices.size === 1 ? prices : [];
  const { access, states } = seatNotes(t);
  const describe = seatDescriber(scene, row.section);

  function checkbox(seat: Seat): JSX.Element {
    const band = bandFor(offer, seat.category);
    const chosen = choice.seats.has(seat.id);
    const closed = !chosen && !(band && isOpen(offer, choice.states, seat.id));
    const notes = [
      !commonPrice && band?.price,
      seat.access && access[seat.access],
      offer.noteOf.get(seat.id),
      choice.states[seat.id] === BLOCKED && (offer.blockOf?.get(seat.id) ?? states[BLOCKED]),
    ].filter(Boolean).join(", ");
    // A seat that is taken while it has the focus must keep it, so script never sets `disabled`.
    const attributes = scripted
      ? { "aria-label": describe(seat), "aria-disabled": closed || undefined }
      : { name: "seat", disabled: closed };
    return (
      <label key={seat.id}>
        <input
          type="checkbox"
          value={seat.id}
          checked={chosen}
          {...attributes}
          onChange={() => scene.act({ type: "toggle", ids: [seat.id] })}
        />
        {seat.number}
        {notes && <small>{` ${notes}`}</small>}
      </label>
    );
  }
  return (
    <fieldset class="seat-row">
      <legend>
        {row.name ? t("Row {row}", { row: row.name }) : t("Seats")}
        {commonPrice && <span class="hint">{` ${commonPrice}`}</span>}
      </legend>
      {staff && <staff.ToggleAll scene={scene} section={row.section} row={row} />}
      {seats.map(checkbox)}
    </fieldset>
  );
}
