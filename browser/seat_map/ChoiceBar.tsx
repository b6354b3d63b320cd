import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { encodeRuns } from "@/lib/inventory/runs.ts";
import { type Action, chosenAmount, chosenCount } from "./choice.ts";
import type { Scene } from "./scene.ts";
import { findSeat, sectionOf } from "./seats.ts";
import { chosenNotes, describeSetback, nameById, sectionName } from "./wording.ts";

interface ChoiceBarProps {
  scene: Scene;
  submitLabel: string;
  releaseLabel: string;
}

/** The bar that stays in sight: what is chosen, the total, and the form's buttons. */
export function ChoiceBar({ scene, submitLabel, releaseLabel }: ChoiceBarProps): JSX.Element {
  const { t, offer, choice, scripted } = scene;
  const buying = offer.mode === "buy";
  const count = chosenCount(choice);
  const submit = useRef<HTMLButtonElement>(null);

  function send(event: Event): void {
    if (count === 0) event.preventDefault();
    scene.act({ type: "send" });
  }
  function remove(action: Action): void {
    scene.act(action);
    // The button that was pressed is about to go.
    submit.current?.focus({ preventScroll: true });
  }
  return (
    <div class="choice-bar">
      <p class="choice-bar-setback" role="status">{describeSetback(scene) || scene.objection?.text}</p>
      {buying && offer.noteOf.size > 0 && (
        <div class="choice-bar-notes" aria-live="polite">
          {chosenNotes(scene).map((note) => <p key={note}>{note}</p>)}
        </div>
      )}
      <ChosenFields scene={scene} />
      {scripted && buying && count > 0 && <ChosenChips scene={scene} remove={remove} />}
      <p class="choice-bar-total" aria-live="polite" aria-atomic="true">
        {scripted && count > 0
          ? (
            <>
              {buying && <strong>{`${t.money(chosenAmount(offer, choice), offer.currency)} `}</strong>}
              <span>
                {choice.standing.size > 0
                  ? t("{count, plural, one {# place} other {# places}}", { count })
                  : t("{count, plural, one {# seat} other {# seats}}", { count })}
              </span>
            </>
          )
          : offer.max < Infinity
          ? t("{count, plural, =1 {Choose # place} other {Choose up to # places}}", { count: offer.max })
          : t("Choose places")}
      </p>
      <div class="actions">
        <button
          ref={submit}
          type="submit"
          class="button primary"
          onClick={send}
          {...(!buying && { name: "intent", value: "block" })}
        >
          {submitLabel}
        </button>
        {!buying && (
          <button type="submit" class="button" name="intent" value="release" onClick={send}>
            {releaseLabel}
          </button>
        )}
      </div>
    </div>
  );
}

function ChosenFields({ scene }: { scene: Scene }): JSX.Element {
  const { offer, choice: { seats }, loaded } = scene;
  const ids = useMemo(() => [...seats].sort((a, b) => a - b), [seats]);
  if (!scene.scripted) {
    // The list has a checkbox for every other seat.
    const unlisted = ids.filter((id) => !findSeat(offer.map, loaded, id));
    return (
      <>
        {unlisted.map((id) => (
          <label key={id} class="check">
            <input type="checkbox" name="seat" value={id} checked />
            {nameById(scene, id)}
          </label>
        ))}
      </>
    );
  }
  // A field for each seat of a whole stand would outgrow the limit on a request's size.
  if (offer.mode === "block") return <input type="hidden" name="places" value={encodeRuns(ids)} />;
  return <>{ids.map((id) => <input key={id} type="hidden" name="seat" value={id} />)}</>;
}

function ChosenChips({ scene, remove }: { scene: Scene; remove: (action: Action) => void }): JSX.Element {
  const { t, offer: { map }, choice } = scene;
  const chip = (key: string, name: string, where: string, action: Action): JSX.Element => (
    <li key={key}>
      <button type="button" class="chip" onClick={() => remove(action)}>
        <span class="visually-hidden">{t("Remove")}</span> {name} <span class="count">{where}</span>
        <span aria-hidden="true">×</span>
      </button>
    </li>
  );
  return (
    <ul class="chips choice-bar-chips" aria-label={t("Your choice")}>
      {[...choice.seats].reverse().map((id) =>
        chip(`seat ${id}`, nameById(scene, id), sectionName(scene, sectionOf(map, id)), {
          type: "toggle",
          ids: [id],
        })
      )}
      {[...choice.standing].map(([section, count]) =>
        chip(
          `area ${section}`,
          t("{count, plural, other {# standing}}", { count }),
          map.sections[section].name,
          {
            type: "stand",
            section,
            count: 0,
          },
        )
      )}
    </ul>
  );
}
