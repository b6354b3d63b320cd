import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { EventChoice } from "@/lib/staff/rights.ts";
import { type Role, ROLE_NAMES, ROLES } from "@/lib/staff/staff.ts";

const DUTIES: Record<Role, Message> = {
  door: msg("Scans tickets and looks up guests."),
  box_office: msg("Also sells, finds orders and refunds them."),
  manager: msg("Also runs events, venues and reports."),
  owner: msg("Also manages staff, API tokens and settings, and reads the audit log."),
};

/** Rights as a form has them, which may not be valid yet. */
export interface RightsChoice {
  role: string;
  confined: boolean;
  eventIds: number[];
  events: EventChoice[];
}

interface RightsFieldsProps {
  choice: RightsChoice;

  refusal?: Refusal;
}

export function RightsFields({ choice, refusal }: RightsFieldsProps): JSX.Element {
  const t = useWords();
  const errors = refusal?.details.fields;
  return (
    <>
      <fieldset class="stack-small">
        <legend>{t("Role")}</legend>
        {errors?.role && <p class="error">{t(errors.role)}</p>}
        {ROLES.map((role) => (
          <label key={role} class="radio-card">
            <input type="radio" name="role" value={role} checked={choice.role === role} required />
            <span>
              <strong>{t(ROLE_NAMES[role])}</strong>
              <span class="hint">{t(DUTIES[role])}</span>
            </span>
          </label>
        ))}
      </fieldset>
      <fieldset class="stack-small">
        <legend>{t("Events")}</legend>
        {errors?.scope && <p class="error">{t(errors.scope)}</p>}
        <label class="check">
          <input type="radio" name="scope" value="all" checked={!choice.confined} />
          {t("All events, including new ones")}
        </label>
        <label class="check">
          <input type="radio" name="scope" value="chosen" checked={choice.confined} />
          {t("Only chosen events")}
        </label>
        <details class="disclosure" open={choice.confined || choice.eventIds.length > 0}>
          <summary>{t("Choose events")}</summary>
          <div class="stack-small">
            {choice.events.length === 0 && (
              <p class="muted">{t("There are no coming events to choose from.")}</p>
            )}
            {choice.events.map(({ id, title, startsAt, timeZone }) => (
              <label key={id} class="check">
                <input type="checkbox" name="events" value={id} checked={choice.eventIds.includes(id)} />
                <span>
                  {title} <span class="muted small">{t.time(startsAt, timeZone, "short")}</span>
                </span>
              </label>
            ))}
          </div>
        </details>
      </fieldset>
    </>
  );
}
