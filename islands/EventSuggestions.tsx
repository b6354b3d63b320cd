import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { modernZoneName } from "@/components/events_admin/zone_names.ts";
import { slugify } from "@/lib/events/editing/slugs.ts";

interface EventSuggestionsProps {
  /** Nothing says yet where the venue is, and this browser is likelier to be there than the server. */
  guessZone: boolean;
}

/** Goes inside the form for a new event, and shows the address that its title will give. */
export default function EventSuggestions({ guessZone }: EventSuggestionsProps): JSX.Element {
  const marker = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    const form = marker.current!.closest("form")!;
    const [title, slug] = ["title", "slug"].map((name) => form.elements.namedItem(name) as HTMLInputElement);
    const suggest = (): void => void (slug.placeholder = title.value && slugify(title.value));
    suggest();
    title.addEventListener("input", suggest);

    const zones = form.elements.namedItem("timeZone") as HTMLSelectElement;
    if (guessZone && zones.selectedOptions[0].defaultSelected) {
      const here = new Intl.DateTimeFormat().resolvedOptions().timeZone;
      const option = [...zones.options].find(({ value }) => value === modernZoneName(here));
      if (option) option.selected = true;
    }
    return () => title.removeEventListener("input", suggest);
  }, []);
  return <span ref={marker} hidden />;
}
