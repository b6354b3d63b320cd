import { modernZoneName } from "./zone_names.ts";

interface Choice {
  value: string;
  label: string;
}

const TIME_ZONES = Intl.supportedValuesOf("timeZone").map(modernZoneName);

const CURRENCIES = Intl.supportedValuesOf("currency");

/** With `current`, which the API may have set to an alias that the list lacks. City first, to be found by typing. */
export function timeZoneChoices(current: string): Choice[] {
  return [...new Set([current || "UTC", "UTC", ...TIME_ZONES])].map((value) => {
    const [city, ...region] = value.replaceAll("_", " ").split("/").reverse();
    return { value, label: region.length > 0 ? `${city} (${region.join(", ")})` : city };
  }).sort((a, b) => a.label.localeCompare(b.label, "en"));
}

/** Only `fixed`, if given. */
export function currencyChoices(locale: string, fixed?: string): Choice[] {
  const names = new Intl.DisplayNames([locale, "en"], { type: "currency" });
  return CURRENCIES.filter((value) => !fixed || value === fixed)
    .map((value) => ({ value, label: `${value} – ${names.of(value)}` }));
}
