import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { modernZoneName } from "@/components/events_admin/zone_names.ts";

interface GuessPlaceProps {
  /** By time zone. One that is missing uses euros. */
  currencies: Record<string, string>;
}

/** Sets its form's time zone to the browser's, and the currency to that of the country which the zone is in. */
export default function GuessPlace({ currencies }: GuessPlaceProps): JSX.Element {
  const anchor = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    const { elements } = anchor.current!.closest("form")!;
    const [zones, currency] = ["timeZone", "currency"].map((name) =>
      elements.namedItem(name) as HTMLSelectElement
    );
    const zone = modernZoneName(new Intl.DateTimeFormat().resolvedOptions().timeZone);
    // A browser that hides its place says UTC.
    if (zone === "UTC" || ![...zones.options].some(({ value }) => value === zone)) return;
    zones.value = zone;
    currency.value = currencies[zone] ?? "EUR";
  }, []);
  return <span ref={anchor} hidden />;
}
