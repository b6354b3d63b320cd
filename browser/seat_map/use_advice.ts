/** Asks the server which seats are best and whether a choice is allowed: only it knows all of a stadium. */
import { useEffect, useState } from "preact/hooks";
import { timeLimit } from "@/browser/time_limit.ts";
import type { Objection, Suggestion } from "@/lib/inventory/advice.ts";
import type { Action, Choice } from "./choice.ts";
import type { Offer } from "./offer.ts";
import { findSeat, type LoadedRows } from "./seats.ts";

const TIMEOUT_MS = 5_000;
/** Longer than between two quick taps, so that half a pair is not remarked on. */
const PAUSE_MS = 600;

/** Where to ask, and the viewer's own hold. */
export interface Adviser {
  url: string;
  own: number[];
}

export interface Suggested {
  /** What the form asked for, as a query. */
  wish: string;
  suggestions: Suggestion[];
}

async function ask<Answer>({ url, own }: Adviser, query: string): Promise<Answer> {
  const response = await fetch(`${url}?${query}&own=${own}`, { signal: timeLimit(TIMEOUT_MS) });
  if (!response.ok) throw new Error(`The advice answered ${response.status}`);
  return await response.json();
}

/** Takes over the page's best-available form, and chooses what it finds. Failing that, the form is posted. */
export function useSuggestions(
  adviser: Adviser | undefined,
  act: (action: Action) => void,
): Suggested | undefined {
  const [suggested, setSuggested] = useState<Suggested>();
  useEffect(() => {
    const form = document.querySelector<HTMLFormElement>("form[data-best-seats]");
    if (!adviser || !form) return;
    const suggest = async (event: Event): Promise<void> => {
      event.preventDefault();
      const fields: string[][] = [];
      new FormData(form).forEach((value, name) => fields.push([name, String(value)]));
      const wish = new URLSearchParams(fields).toString();
      const answer = await ask<Omit<Suggested, "wish">>(adviser, wish).catch(() => undefined);
      // The page that a post leads to explains a refusal, and offers the waiting list.
      if (!answer?.suggestions.length) return form.submit();
      setSuggested({ ...answer, wish });
      act({ type: "replace", ids: answer.suggestions[0].ids });
    };
    form.addEventListener("submit", suggest);
    return () => form.removeEventListener("submit", suggest);
  }, []);
  return suggested;
}

/** What Reserve would say against the chosen seats. It asks again when they or their neighbours change. */
export function useObjection(
  adviser: Adviser | undefined,
  offer: Offer,
  choice: Choice,
  loaded: LoadedRows,
): Objection | undefined {
  const [known, setKnown] = useState<{ about: string; objection?: Objection }>();
  const ids = adviser ? [...choice.seats].sort((a, b) => a - b) : [];
  const around = ids.map((id) => {
    const row = findSeat(offer.map, loaded, id)?.row.seats ?? [];
    const at = row.findIndex((seat) => seat.id === id);
    return row.slice(Math.max(0, at - 2), at + 3).map((seat) => choice.states[seat.id]).join("");
  });
  const about = `${ids} ${around}`;
  useEffect(() => {
    if (!adviser || ids.length === 0 || choice.sent) return;
    let current = true;
    const timer = setTimeout(async () => {
      // Without an answer nothing is said, and Reserve applies the rules all the same.
      const answer = await ask<{ objection?: Objection }>(adviser, `seats=${ids}`).catch(() => undefined);
      if (current) setKnown({ about, objection: answer?.objection });
    }, PAUSE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [about]);
  return known?.about === about ? known.objection : undefined;
}
