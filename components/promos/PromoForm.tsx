import type { JSX } from "preact";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { Event } from "@/lib/events/event.ts";

interface PromoFormProps {
  event: Event;
  values: Record<string, string>;
  errors?: Record<string, string>;
}

export function PromoForm({ event, values, errors }: PromoFormProps): JSX.Element {
  const bind = (name: string): { name: string; value?: string; error?: string } => (
    { name, value: values[name], error: errors?.[name] }
  );
  return (
    <form method="post" class="form card" aria-labelledby="new-code">
      <h2 id="new-code">New code</h2>
      <Field
        {...bind("code")}
        label="Code"
        hint="Buyers may type it in capitals or not."
        required
        autocomplete="off"
      />
      <div class="field-row">
        <Field {...bind("percentOff")} label="Percent off" inputMode="decimal" />
        <Field
          {...bind("amountOff")}
          label={`Or amount off the order, in ${event.currency}`}
          inputMode="decimal"
        />
      </div>
      <Checkbox
        name="presale"
        label="Presale code"
        checked={"presale" in values}
        hint="Lets people buy before sales open. It needs no discount."
      />
      <fieldset class="stack">
        <legend>
          Limits <span class="optional">(optional)</span>
        </legend>
        <div class="field-row">
          <Field {...bind("startsAt")} label="Works from (venue time)" type="datetime-local" />
          <Field {...bind("endsAt")} label="Works until (venue time)" type="datetime-local" />
        </div>
        <div class="field-row">
          <Field {...bind("maxOrders")} label="Most orders" hint="Over all buyers." inputMode="numeric" />
          <Field
            {...bind("maxTickets")}
            label="Most tickets"
            hint="Over all of its orders."
            inputMode="numeric"
          />
        </div>
      </fieldset>
      <div class="actions">
        <button type="submit" name="intent" value="create" class="button primary">Add code</button>
      </div>
    </form>
  );
}
