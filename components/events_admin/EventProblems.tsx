import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import { eventFields } from "@/lib/events/event.ts";
import {
  differences,
  FIELD_KINDS,
  type FieldName,
  type TypedEvent,
  typedEventOf,
} from "@/lib/events/editing/event_form.ts";
import { Conflict } from "./Conflict.tsx";
import type { EventFormData } from "./EventField.tsx";
import { LABELS } from "./wording.ts";

/** Why the form came back, with a link to each field at fault. */
export function EventProblems({ form }: { form: EventFormData }): JSX.Element | null {
  const { refusal, errors, event, typed } = form;
  if (!refusal) return null;
  if (refusal.code === "stale_version" && event) {
    const saved = typedEventOf(eventFields(event));
    const rows = differences(event, typed).map((name) => ({
      label: name === "prices" ? "Prices" : LABELS[name][0],
      saved: describe(form, saved, name),
      typed: describe(form, typed, name),
    }));
    return <Conflict message={refusal.message} differences={rows} />;
  }
  return (
    <Notice tone="danger" title="Nothing has been saved yet">
      {Object.keys(errors).length === 0 ? <p>{refusal.message}</p> : (
        <ul>
          {Object.entries(errors).map(([key, message]) => (
            <li key={key}>
              <FieldLink name={key} /> {message}
            </li>
          ))}
        </ul>
      )}
    </Notice>
  );
}

function FieldLink({ name }: { name: string }): JSX.Element | null {
  if (name === "status") return null;
  if (name === "image") return <a href="#field-image">Image:</a>;
  if (!Object.hasOwn(LABELS, name)) return <a href="#field-prices">Prices:</a>;
  return <a href={`#field-${name}`}>{LABELS[name as FieldName][0]}:</a>;
}

function describe(
  { venues }: EventFormData,
  { fields, prices }: TypedEvent,
  name: FieldName | "prices",
): string {
  if (name === "prices") {
    const standard = [...prices.standard].filter(([, amount]) => amount)
      .map(([category, amount]) => `${category === "*" ? "Ticket price" : category}: ${amount}`);
    const concessions = prices.concessions
      .map(({ name, category, amount }) => `${name}${category && ` (${category})`}: ${amount}`);
    return [...standard, ...concessions].join("\n");
  }
  const text = fields[name];
  if (name === "venueId") return venues.find(({ id }) => String(id) === text)?.name ?? text;
  if (FIELD_KINDS[name] === "flag") return text ? "Yes" : "No";
  return FIELD_KINDS[name] === "time" ? text.replace("T", " ") : text;
}
