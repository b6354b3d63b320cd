import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { type Change, changeableTickets, type Night } from "@/lib/changes/rules.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { placeName } from "@/lib/venues/place_label.ts";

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
  error?: Message;
}

/** A lone option needs no choosing. */
export function Choices({ legend, type, name, options, chosen, error }: ChoicesProps): JSX.Element {
  const t = useWords();
  return (
    <fieldset class="stack-small">
      <legend>{legend}</legend>
      {error && <p class="error">{t(error)}</p>}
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

const QUESTIONS: Record<Change, Message> = {
  exchange: msg("Which tickets do you want to exchange?"),
  return: msg("Which tickets do you want to return?"),
  transfer: msg("Which tickets do you want to pass on?"),
};

interface TicketChoicesProps extends Pick<ChoicesProps, "chosen" | "error"> {
  night: Night;
  change: Change;
}

/** The tickets that can be changed, each with what it is still worth. */
export function TicketChoices({ night, change, ...choice }: TicketChoicesProps): JSX.Element {
  const t = useWords();
  const options = changeableTickets(night).map((ticket) => ({
    value: ticket.id,
    label: t(placeName(ticket)),
    hint: [t.own(ticket.priceName), t.money(ticket.worth, night.order.currency)]
      .filter(Boolean).join(" · "),
  }));
  const legend = t(QUESTIONS[change]);
  return <Choices {...{ legend, options, ...choice }} type="checkbox" name="ticket" />;
}
