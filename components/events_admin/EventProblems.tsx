import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { typedShowOf } from "@/lib/events/editing/show_form.ts";
import { eventFields } from "@/lib/events/event.ts";
import {
  differences,
  FIELD_KINDS,
  type FieldName,
  type TypedEvent,
  typedEventOf,
} from "@/lib/events/editing/event_form.ts";
import { StartQuestion } from "@/lib/events/editing/start_question.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import type { Venue } from "@/lib/venues/find_venue.ts";
import { AskAboutStart } from "./AskAboutStart.tsx";
import { Conflict } from "./Conflict.tsx";
import { type EventFormData, labelOf } from "./EventField.tsx";
import { LABELS } from "./wording.ts";

/** Why the form came back, with a link to each field at fault. */
export function EventProblems({ form }: { form: EventFormData }): JSX.Element | null {
  const t = useWords();
  const { refusal, errors, event, show, typed, venues } = form;
  if (!refusal) return null;
  if (refusal instanceof StartQuestion) {
    return (
      <AskAboutStart
        question={refusal}
        form="event-form"
        intent={form.posted.intent}
        field="field-startsAt"
        imageWasSent={form.imageWasSent}
      />
    );
  }
  const saved = event ? typedEventOf(eventFields(event)) : show && typedShowOf(show);
  if (refusal.code === "stale_version" && saved) {
    const rows = differences(saved, typed).map((name) => ({
      label: name === "prices" ? t("Prices") : t(labelOf(form, name)[0]),
      saved: describeTyped(t, venues, saved, name),
      typed: describeTyped(t, venues, typed, name),
    }));
    return <Conflict message={t(refusal.text)} differences={rows} />;
  }
  return (
    <Notice tone="danger" title={t("Nothing has been saved yet")}>
      {Object.keys(errors).length === 0 ? <p>{t(refusal.text)}</p> : (
        <ul>
          {Object.entries(errors).map(([key, message]) => (
            <li key={key}>
              <FieldLink name={key} /> {t(message)}
            </li>
          ))}
        </ul>
      )}
    </Notice>
  );
}

function FieldLink({ name }: { name: string }): JSX.Element | null {
  const t = useWords();
  if (name === "status") return null;
  const [id, label] = Object.hasOwn(LABELS, name)
    ? [name, LABELS[name as FieldName][0]]
    : name === "image"
    ? [name, msg("Image")]
    : ["prices", msg("Prices")];
  return <a href={`#field-${id}`}>{t("{label}:", { label })}</a>;
}

export function describeTyped(
  t: Translator,
  venues: Venue[],
  { fields, prices }: TypedEvent,
  name: FieldName | "prices",
): string {
  if (name === "prices") {
    const standard = [...prices.standard].filter(([, amount]) => amount)
      .map(([category, amount]) => `${category === "*" ? t("Ticket price") : category}: ${amount}`);
    const concessions = prices.concessions
      .map(({ name, category, amount }) => `${name}${category && ` (${category})`}: ${amount}`);
    return [...standard, ...concessions].join("\n");
  }
  const text = fields[name];
  if (name === "venueId") return venues.find(({ id }) => String(id) === text)?.name ?? text;
  if (FIELD_KINDS[name] === "flag") return text ? t("Yes") : t("No");
  return FIELD_KINDS[name] === "time" ? text.replace("T", " ") : text;
}
