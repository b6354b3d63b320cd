import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useReducer, useRef, useState } from "preact/hooks";
import { type Availability, initialStates, tally } from "./availability.ts";
import { ChoiceBar } from "./ChoiceBar.tsx";
import { type Action, type Choice, choose, startChoice } from "./choice.ts";
import { keepChoice, restoreChoice } from "./kept_choice.ts";
import { Legend, MapKey } from "./Legend.tsx";
import { MapFrame } from "./MapFrame.tsx";
import { makeOffer, type Terms } from "./offer.ts";
import type { Highlight, Scene, StaffParts } from "./scene.ts";
import { SeatList } from "./SeatList.tsx";
import { sectionOf } from "./seats.ts";
import { SectionViews } from "./SectionViews.tsx";
import { StandingAreas } from "./StandingAreas.tsx";
import { Suggestions } from "./Suggestions.tsx";
import { useObjection, useSuggestions } from "./use_advice.ts";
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
  /** Answers as `adviceResponse` does. With it, the page's `form[data-best-seats]` shows its seats here. */
  adviceUrl?: string;
  priceNote?: string;
  /** Each with its price. */
  concessions?: string[];
  submitLabel?: string;
  releaseLabel?: string;
}

/**
 * Goes inside the page's form, and posts `seat=<id>` and `standing-<section index>=<count>`. Blocking also
 * posts `intent` (block or release) and, with script, its seats as runs in `places`. Suggested seats come with
 * `otherwise`, the wish that they were found for.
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
    releaseLabel = t("Release // button: give up the held seats"),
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

  const forBuyer = !staff && offer.mode === "buy";
  const adviser = forBuyer && props.adviceUrl ? { url: props.adviceUrl, own: props.mine ?? [] } : undefined;
  const suggested = useSuggestions(adviser, act);
  // The single-seat rule does not bind what best available itself finds.
  const best = suggested?.suggestions[0].ids;
  const isBest = best?.length === choice.seats.size && best.every((id) => choice.seats.has(id));
  const objection = useObjection(isBest ? undefined : adviser, offer, choice, loaded);
  const [spotlight, setSpotlight] = useState<number[]>();

  function show(ids: number[]): void {
    const indexes = [...new Set(ids.map((id) => sectionOf(map, id)))]
      .filter((index) => index >= 0 && !map.sections[index].standing);
    for (const index of indexes) load(index);
    if (map.overview) setOpen(indexes[0]);
    setSpotlight([...ids]);
  }

  useEffect(() => {
    const isTouched = adoptTyped(root.current!, act, choice);
    if (forBuyer && !props.selected && !isTouched) {
      restoreChoice(offer, (action) => {
        act(action);
        if (action.type === "restore" && action.ids.length > 0) show(action.ids);
      });
    }
    for (const id of choice.seats) load(sectionOf(map, id));
    setScripted(true);
  }, []);
  // Not an effect, which would come too late for a form that is being sent.
  useLayoutEffect(() => {
    if (forBuyer && scripted) keepChoice(offer, choice, props.mine);
  }, [choice.seats, choice.standing, choice.sent, scripted]);

  const scene = useMemo((): Scene => ({
    t,
    offer,
    choice,
    loaded,
    tallies,
    open,
    highlight,
    objection,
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
  }), [choice, loaded, open, highlight, objection, scripted]);

  // With no seats, the drawing is a stage and a box. It tells a buyer where they will be, and staff nothing.
  const drawn = !staff || offer.mode === "view" || map.sections.some(({ standing }) => !standing);

  return (
    <div ref={root} id="seat-map" class="seat-map">
      {drawn && <Legend scene={scene} onHighlight={setHighlight} />}
      {priceNote && <p class="hint">{priceNote}</p>}
      {props.concessions && (
        <p class="hint">
          {t("Concessions are chosen at checkout.")} <strong>{props.concessions.join(" · ")}</strong>
        </p>
      )}
      {suggested && <Suggestions scene={scene} suggested={suggested} show={show} />}
      {failed !== undefined && (
        <Notice tone="danger">
          {t("The seats of {section} did not load.", { section: offer.map.sections[failed].name })}{" "}
          <button type="button" class="button small" onClick={() => load(failed)}>{t("Try again")}</button>
        </Notice>
      )}
      {drawn && <MapFrame scene={scene} spotlight={spotlight} />}
      <MapKey scene={scene} />
      {scripted && <SectionViews scene={scene} />}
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

/** Keeps what was ticked and typed before the script arrived, and tells whether that changed anything. */
function adoptTyped(root: HTMLElement, act: (action: Action) => void, served: Choice): boolean {
  const fields = (
    selector: string,
  ): HTMLInputElement[] => [...root.querySelectorAll<HTMLInputElement>(selector)];
  const ids = fields("[name=seat]:checked").map(({ value }) => Number(value));
  act({ type: "replace", ids });
  for (const { name, value } of fields("[name^=standing-]")) {
    if (value) act({ type: "stand", section: Number(name.split("-")[1]), count: Number(value) });
  }
  return ids.some((id) => !served.seats.has(id));
}
