import type { JSX } from "preact";
import { useEffect, useMemo, useReducer, useRef, useState } from "preact/hooks";
import { type Availability, initialStates, tally } from "./availability.ts";
import { ChoiceBar } from "./ChoiceBar.tsx";
import { type Action, type Choice, choose, startChoice } from "./choice.ts";
import { Legend, MapKey } from "./Legend.tsx";
import { MapFrame } from "./MapFrame.tsx";
import { makeOffer, type Terms } from "./offer.ts";
import type { Highlight, Scene, StaffParts } from "./scene.ts";
import { SeatList } from "./SeatList.tsx";
import { sectionOf } from "./seats.ts";
import { StandingAreas } from "./StandingAreas.tsx";
import { useLive } from "./use_live.ts";
import { useSections } from "./use_sections.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { MapData } from "@/lib/venues/map_data.ts";

export interface LiveMapProps extends Terms, Availability {
  map: MapData;
  /** Followed by a section's index, the address of its `sectionData`. An overview needs it to show seats. */
  sectionUrl?: string;
  /** Followed by a section's index, this page with that section open, for browsers without script. */
  sectionHref?: string;
  /** Server-sent `snapshot` (runs of taken ids) and `delta` (`<now taken>.<now free>`) events. */
  liveUrl?: string;
  /** Chosen from the start. By default, the viewer's own hold. */
  selected?: number[];
  priceNote?: string;
  submitLabel?: string;
  releaseLabel?: string;
}

/**
 * Goes inside the page's form, and posts `seat=<id>` and `standing-<section index>=<count>`. Blocking also
 * posts `intent` (block or release) and, with script, its seats as runs in `places`.
 */
export function LiveMap(props: LiveMapProps & { staff?: StaffParts }): JSX.Element {
  const t = useWords();
  const {
    map,
    staff,
    sectionUrl,
    sectionHref = "?section=",
    priceNote,
    submitLabel = t("Continue"),
    releaseLabel = t("Release"),
  } = props;
  const root = useRef<HTMLDivElement>(null);
  const offer = useMemo(() => ({ ...makeOffer(t, map, props), blockOf: staff?.blockOf }), [map]);
  const [choice, act] = useReducer(
    (before: Choice, action: Action) => choose(offer, before, action),
    props.selected ?? props.mine ?? [],
    (ids) => startChoice(offer, initialStates(map.lastId ?? map.placeCount, props), ids),
  );
  const { loaded, failed, load } = useSections(map, sectionUrl);
  const interrupted = useLive(props.liveUrl, act);
  const [open, setOpen] = useState(map.overview ? map.seats[0]?.index : undefined);
  const [highlight, setHighlight] = useState<Highlight>();
  const [scripted, setScripted] = useState(false);
  const tallies = useMemo(() => map.sections.map((section) => tally(offer, choice.states, section)), [
    choice.states,
  ]);

  useEffect(() => {
    adoptTyped(root.current!, act);
    for (const id of choice.seats) load(sectionOf(map, id));
    setScripted(true);
  }, []);

  const scene = useMemo((): Scene => ({
    t,
    offer,
    choice,
    loaded,
    tallies,
    open,
    highlight,
    scripted,
    staff,
    occupancy: offer.mode === "view" && props.sold !== undefined,
    sectionHref: sectionUrl && sectionHref,
    act,
    openSection(index) {
      if (!sectionUrl) return;
      setOpen(index);
      if (index !== undefined) load(index);
    },
  }), [choice, loaded, open, highlight, scripted]);

  // With no seats, the drawing is a stage and a box. It tells a buyer where they will be, and staff nothing.
  const drawn = !staff || offer.mode === "view" || map.sections.some(({ standing }) => !standing);

  return (
    <div ref={root} id="seat-map" class="seat-map">
      {drawn && <Legend scene={scene} onHighlight={setHighlight} />}
      {priceNote && <p class="hint">{priceNote}</p>}
      {failed !== undefined && (
        <Notice tone="danger">
          {t("The seats of {section} did not load.", { section: offer.map.sections[failed].name })}{" "}
          <button type="button" class="button small" onClick={() => load(failed)}>{t("Try again")}</button>
        </Notice>
      )}
      {drawn && <MapFrame scene={scene} />}
      <MapKey scene={scene} />
      {interrupted && (
        <p class="hint">{t("Reconnecting. Some places shown as available may have been taken.")}</p>
      )}
      {offer.mode === "view" ? staff && <staff.Figures scene={scene} /> : (
        <>
          <StandingAreas scene={scene} />
          {staff && <staff.Picker scene={scene} />}
          <SeatList scene={scene} />
          <ChoiceBar scene={scene} submitLabel={submitLabel} releaseLabel={releaseLabel} />
        </>
      )}
    </div>
  );
}

/** Keeps what was ticked and typed before the script arrived. */
function adoptTyped(root: HTMLElement, act: (action: Action) => void): void {
  const fields = (
    selector: string,
  ): HTMLInputElement[] => [...root.querySelectorAll<HTMLInputElement>(selector)];
  act({ type: "replace", ids: fields("[name=seat]:checked").map(({ value }) => Number(value)) });
  for (const { name, value } of fields("[name^=standing-]")) {
    if (value) act({ type: "stand", section: Number(name.split("-")[1]), count: Number(value) });
  }
}
