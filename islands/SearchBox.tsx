import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useWords, withWords } from "@/components/i18n/words.tsx";

export interface Suggestion {
  title: string;
  hint: string;
  href: string;
}

const PAUSE_MS = 150;
const MIN_LENGTH = 2;

/** The field of a search form. With script it is a combobox whose options lead straight to events. */
function SearchBox({ value, maxLength }: { value: string; maxLength: number }): JSX.Element {
  const t = useWords();
  const [ready, setReady] = useState(false);
  // Null while the list is closed.
  const [asked, setAsked] = useState<string | null>(null);
  const [suggestions, setSuggestions] = useState<Suggestion[] | null>(null);
  const [active, setActive] = useState(-1);
  const options = suggestions ?? [];

  useEffect(() => setReady(true), []);

  useEffect(() => {
    setActive(-1);
    if (asked === null || asked.length < MIN_LENGTH) return setSuggestions(null);
    const stale = new AbortController();
    const timer = setTimeout(async () => {
      const found = await suggest(asked, stale.signal);
      if (stale.signal.aborted) return;
      setSuggestions(found);
      setActive(-1);
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stale.abort();
    };
  }, [asked]);

  const onKeyDown = (event: JSX.TargetedKeyboardEvent<HTMLInputElement>): void => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      // The field itself is a stop on the way round.
      const stops = options.length + 1;
      const step = event.key === "ArrowDown" ? 1 : -1;
      setActive((current) => (current + 1 + step + stops) % stops - 1);
      setAsked(event.currentTarget.value.trim());
    } else if (event.key === "Enter" && options[active]) location.assign(options[active].href);
    else if (event.key === "Escape" && asked !== null) setAsked(null);
    else return;
    event.preventDefault();
  };

  const combobox = {
    role: "combobox",
    autocomplete: "off",
    "aria-autocomplete": "list",
    "aria-controls": "search-suggestions",
    "aria-expanded": options.length > 0,
    "aria-activedescendant": options[active] ? `search-suggestion-${active}` : undefined,
  } as const;
  return (
    <div class="combobox">
      <label class="visually-hidden" for="search-words">{t("Search events")}</label>
      <input
        id="search-words"
        type="search"
        name="q"
        placeholder={t("Show, artist, venue or genre")}
        defaultValue={value}
        maxLength={maxLength}
        {...ready && combobox}
        onInput={(event) => setAsked(event.currentTarget.value.trim())}
        onKeyDown={onKeyDown}
        onBlur={() => setAsked(null)}
      />
      <ul
        id="search-suggestions"
        class="listbox"
        role="listbox"
        aria-label={t("Suggestions")}
        hidden={options.length === 0}
      >
        {options.map(({ title, hint, href }, index) => (
          <li
            key={href}
            id={`search-suggestion-${index}`}
            role="option"
            aria-selected={index === active}
            // Keeps the focus in the field, whose blur would close the list before the click.
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => location.assign(href)}
          >
            {title}
            <span class="hint">{hint}</span>
          </li>
        ))}
      </ul>
      <span class="visually-hidden" role="status">
        {suggestions &&
          t("{count, plural, =0 {No suggestions} one {# suggestion} other {# suggestions}}", {
            count: options.length,
          })}
      </span>
    </div>
  );
}

export default withWords(SearchBox);

/** Null if the server did not answer. The form still works then. */
async function suggest(q: string, signal: AbortSignal): Promise<Suggestion[] | null> {
  try {
    const response = await fetch(`/suggestions?${new URLSearchParams({ q })}`, { signal });
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}
