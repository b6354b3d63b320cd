import { type ComponentChildren, type JSX, toChildArray } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { type Event, shownTitle } from "@/lib/events/event.ts";
import { whenOf } from "./night_name.ts";

interface NightHeadingProps {
  event: Event;
  level: "h2" | "h3";
  /** What can be done with this performance. */
  children?: ComponentChildren;
}

/** Heads one performance among several. */
export function NightHeading({ event, level: Heading, children }: NightHeadingProps): JSX.Element {
  const t = useWords();
  return (
    <div class="night-heading">
      <div>
        <Heading>{t(shownTitle(event))}</Heading>
        <p class="muted">{t(whenOf(event))} · {event.venueName}</p>
      </div>
      {toChildArray(children).length > 0 && <div class="actions">{children}</div>}
    </div>
  );
}
