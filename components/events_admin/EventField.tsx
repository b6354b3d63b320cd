import type { JSX } from "preact";
import { isFollowingTime } from "@/lib/events/editing/show_values.ts";
import type { Show } from "@/lib/events/show.ts";
import type { Message } from "@/lib/i18n/message.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { FIELD_KINDS, type FieldName, type TypedEvent } from "@/lib/events/editing/event_form.ts";
import type { OrderCounts } from "@/lib/events/editing/sales_so_far.ts";
import type { Venue } from "@/lib/venues/find_venue.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { LABELS, SHOW_LABELS } from "./wording.ts";

export interface EventFormData {
  typed: TypedEvent;
  /** All that a form posted before it came back. */
  posted: Record<string, string | undefined>;
  /** There is no earlier event to take the time zone from. */
  isFirst?: boolean;
  newestPlan: boolean;
  /** As it is saved now. A new event has none. */
  event?: Event;
  /** In place of an event, if the form is for all the dates of a show. */
  show?: Show;
  /** The event is one of several dates. */
  inRun?: boolean;
  /** Whose categories are priced. None if the chosen venue has gone. */
  hall?: Hall;
  venues: Venue[];
  orders: OrderCounts;
  /** Real ones, which a Stripe test key cannot. */
  takesCards: boolean;
  refusal?: Refusal;
  errors: Record<string, Message>;
  /** A browser forgets the chosen file when a form comes back. */
  imageWasSent: boolean;
}

interface EventFieldProps {
  form: EventFormData;
  name: FieldName;
  hint?: string;
  options?: { value: string; label: string }[];
  disabled?: boolean;
}

const INPUTS = {
  line: { maxLength: 200 },
  time: { type: "datetime-local" },
  whole: { inputMode: "numeric" },
  minutes: { type: "number" },
  decimal: { inputMode: "decimal" },
  amount: { inputMode: "decimal" },
} as const;

export function labelOf({ show }: EventFormData, name: FieldName): typeof LABELS[FieldName] {
  return (show && SHOW_LABELS[name]) ?? LABELS[name];
}

export function EventField({ form, name, hint, options, disabled }: EventFieldProps): JSX.Element {
  const t = useWords();
  const [label, usualHint] = labelOf(form, name);
  const control = {
    name,
    label: t(label),
    hint: hint ?? (usualHint && t(usualHint)),
    error: form.errors[name],
  };
  const kind = form.show && isFollowingTime(name) ? "minutes" : FIELD_KINDS[name];
  const value = form.typed.fields[name];
  if (options) return <Select {...control} value={value} options={options} />;
  if (kind === "flag") {
    return <Checkbox {...control} checked={value !== "" && !disabled} disabled={disabled} />;
  }
  if (kind === "text") return <TextArea {...control} value={value} rows={name === "description" ? 6 : 3} />;
  return (
    <Field {...control} {...INPUTS[kind]} value={value} required={name === "title" || name === "startsAt"} />
  );
}
