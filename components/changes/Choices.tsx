import type { JSX } from "preact";
import { type Change, changeableTickets, type Standing } from "@/lib/changes/rules.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { remainingValue } from "@/lib/tickets/ticket.ts";
import { placeLabel } from "@/lib/venues/place_label.ts";

interface Option {
  value: string;
  label: string;
  hint: string;
}

interface ChoicesProps {
  legend: string;
  type: "radio" | "checkbox";
  name: string;
  options: Option[];
  chosen: string[];
  error?: string;
}

/** A lone option needs no choosing. */
export function Choices({ legend, type, name, options, chosen, error }: ChoicesProps): JSX.Element {
  return (
    <fieldset class="stack-small">
      <legend>{legend}</legend>
      {error && <p class="error">{error}</p>}
      {options.map(({ value, label, hint }) => (
        <label key={value} class="radio-card">
          <input {...{ type, name, value }} checked={chosen.includes(value) || options.length === 1} />
          <span>
            <strong>{label}</strong>
            <span class="hint">{hint}</span>
          </span>
        </label>
      ))}
    </fieldset>
  );
}

interface TicketChoicesProps extends Pick<ChoicesProps, "chosen" | "error"> {
  standing: Standing;
  change: Change;
  locale: string;
}

/** The tickets that can be changed, each with what it is still worth. A transfer takes one at a time. */
export function TicketChoices({ standing, change, locale, ...choice }: TicketChoicesProps): JSX.Element {
  const options = changeableTickets(standing).map((ticket) => ({
    value: ticket.id,
    label: placeLabel(ticket),
    hint: [ticket.priceName, formatMoney(remainingValue(ticket), standing.order.currency, locale)]
      .filter(Boolean).join(" · "),
  }));
  const one = change === "transfer";
  const legend = one ? "Which ticket?" : `Which tickets do you want to ${change}?`;
  return <Choices {...{ legend, options, ...choice }} type={one ? "radio" : "checkbox"} name="ticket" />;
}
