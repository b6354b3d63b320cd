import type { JSX } from "preact";

const UNITS = [["day", 86_400], ["hour", 3_600], ["minute", 60]] as const;
const relative = new Intl.RelativeTimeFormat("en");

/** These pages belong to no venue, so there is no clock to show times on. */
export function Ago({ at }: { at: Date }): JSX.Element {
  const seconds = (Date.now() - at.getTime()) / 1000;
  const unit = UNITS.find(([, length]) => seconds >= length);
  return (
    <time class="nowrap" dateTime={at.toISOString()} title={at.toUTCString()}>
      {unit ? relative.format(-Math.floor(seconds / unit[1]), unit[0]) : "just now"}
    </time>
  );
}
