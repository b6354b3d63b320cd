import { Fragment, type JSX } from "preact";
import { standingName } from "@/lib/venues/place_label.ts";
import { standingRoom } from "./choice.ts";
import type { Scene } from "./scene.ts";
import { SectionView } from "./SectionViews.tsx";
import { sectionSummary } from "./wording.ts";

export function StandingAreas({ scene }: { scene: Scene }): JSX.Element {
  const { planId, sections } = scene.offer.map;
  return (
    <>
      {planId && sections.some(({ standing }) => standing) && (
        <input type="hidden" name="drawnPlan" value={planId} />
      )}
      {sections.map(({ standing }, index) =>
        standing && (
          <Fragment key={index}>
            <StandingArea scene={scene} index={index} />
            {!scene.scripted && !scene.staff && <SectionView scene={scene} index={index} />}
          </Fragment>
        )
      )}
    </>
  );
}

function StandingArea({ scene, index }: { scene: Scene; index: number }): JSX.Element {
  const { t, offer, choice, scripted } = scene;
  const { name } = offer.map.sections[index];
  const count = choice.standing.get(index) ?? 0;
  const id = `standing-${index}`;
  const set = (wanted: number): void => scene.act({ type: "stand", section: index, count: wanted });
  const stepper = (label: string, sign: string, step: number): JSX.Element | false =>
    scripted && (
      <button
        type="button"
        class="button square"
        aria-label={label}
        onClick={() => set(count + step)}
      >
        {sign}
      </button>
    );
  return (
    <div class="standing-area">
      <div>
        <label class="label" for={id}>
          {t(standingName(name))}
        </label>
        <p class="hint" id={`${id}-hint`}>{sectionSummary(scene, index)}</p>
      </div>
      {stepper(t("One fewer in {name}", { name }), "−", -1)}
      <input
        type="number"
        id={id}
        name={id}
        min={0}
        max={Math.max(count, Math.min(offer.max, standingRoom(offer, choice.states, index)))}
        value={count || ""}
        placeholder="0"
        aria-describedby={`${id}-hint`}
        onInput={(event) => set(Number(event.currentTarget.value))}
      />
      {stepper(t("One more in {name}", { name }), "+", 1)}
    </div>
  );
}
