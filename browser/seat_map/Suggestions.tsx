import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Suggestion } from "@/lib/inventory/advice.ts";
import { canChoose, chosenCount, startChoice } from "./choice.ts";
import type { Scene } from "./scene.ts";
import { sectionOf } from "./seats.ts";
import type { Suggested } from "./use_advice.ts";

interface SuggestionsProps {
  scene: Scene;
  suggested: Suggested;
  /** Brings these places into sight. */
  show: (ids: number[]) => void;
}

/** The best seats, which are chosen already, and others to have instead. */
export function Suggestions({ scene, suggested, show }: SuggestionsProps): JSX.Element {
  const { t, offer, choice } = scene;
  const { suggestions, wish } = suggested;
  const group = useRef<HTMLDivElement>(null);
  useEffect(() => {
    show(suggestions[0].ids);
    group.current!.scrollIntoView({ block: "start" });
    group.current!.querySelector("button")?.focus({ preventScroll: true });
  }, [suggested]);

  function isChosen({ ids }: Suggestion): boolean {
    const { seats, standing } = startChoice(offer, choice.states, ids);
    return chosenCount(choice) === ids.length && seats.size === choice.seats.size &&
      [...seats].every((id) => choice.seats.has(id)) &&
      [...choice.standing].every(([section, count]) => standing.get(section) === count);
  }
  function isLeft({ ids }: Suggestion): boolean {
    return ids.every((id) => {
      const section = offer.map.sections[sectionOf(offer.map, id)];
      return section && (section.standing || canChoose(offer, choice.states, id));
    });
  }
  function take({ ids }: Suggestion, type: "replace" | "move_on" = "replace"): void {
    scene.act({ type, ids });
    show(ids);
  }
  const left = suggestions.filter(isLeft);

  // In a rush everybody is shown the same seats. Whoever loses them is moved on, not left with none.
  const followed = useRef<Suggestion>();
  useEffect(() => {
    const lost = followed.current && !left.includes(followed.current) && choice.setback?.kind === "lost";
    followed.current = left.find(isChosen);
    if (!lost) return;
    if (left.length > 0) take(left[0], "move_on");
    else {document.querySelector("form[data-best-seats]")?.dispatchEvent(
        new Event("submit", { cancelable: true }),
      );}
  }, [choice]);

  return (
    <div ref={group} class="suggestions-of-seats" role="group" aria-label={t("Suggested seats")}>
      {left.some(isChosen) && <input type="hidden" name="otherwise" value={wish} />}
      {left.map((suggestion) => (
        <button
          key={suggestion.ids[0]}
          type="button"
          aria-pressed={isChosen(suggestion)}
          onClick={() => take(suggestion)}
        >
          <span>{suggestion.section}</span> <strong>{suggestion.name}</strong> <span>{suggestion.terms}</span>
        </button>
      ))}
    </div>
  );
}
