import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { LinkedText } from "@/components/ui/LinkedText.tsx";
import type { Event } from "@/lib/events/event.ts";

/** The longer texts of an event or a show. */
export function About(
  { of: { description, accessInfo } }: { of: Pick<Event, "description" | "accessInfo"> },
): JSX.Element | null {
  const t = useWords();
  const texts = [["about", t("About"), description], ["access", t("Accessibility"), accessInfo]]
    .filter(([, , text]) => text);
  if (texts.length === 0) return null;
  return (
    <div class="stack-large">
      {texts.map(([name, heading, text]) => (
        <section key={name} class="stack prose" aria-labelledby={`${name}-title`}>
          <h2 id={`${name}-title`}>{heading}</h2>
          <p class="keep-lines">
            <LinkedText text={t.own(text)} />
          </p>
        </section>
      ))}
    </div>
  );
}
