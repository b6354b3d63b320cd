import type { JSX } from "preact";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { EventChoice } from "@/lib/staff/rights.ts";
import { type Role, ROLE_NAMES, ROLES } from "@/lib/staff/staff.ts";

const DUTIES: Record<Role, string> = {
  door: "Scans tickets and looks up guests.",
  box_office: "Also sells, finds orders and refunds them.",
  manager: "Also runs events, venues and reports.",
  owner: "Also manages staff, API tokens and settings, and reads the audit log.",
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
  locale: string;
  refusal?: Refusal;
}

export function RightsFields({ choice, locale, refusal }: RightsFieldsProps): JSX.Element {
  const errors = refusal?.details.fields;
  return (
    <>
      <fieldset class="stack-small">
        <legend>Role</legend>
        {errors?.role && <p class="error">{errors.role}</p>}
        {ROLES.map((role) => (
          <label key={role} class="radio-card">
            <input type="radio" name="role" value={role} checked={choice.role === role} required />
            <span>
              <strong>{ROLE_NAMES[role]}</strong>
              <span class="hint">{DUTIES[role]}</span>
            </span>
          </label>
        ))}
      </fieldset>
      <fieldset class="stack-small">
        <legend>Events</legend>
        {errors?.scope && <p class="error">{errors.scope}</p>}
        <label class="check">
          <input type="radio" name="scope" value="all" checked={!choice.confined} />
          All events, including new ones
        </label>
        <label class="check">
          <input type="radio" name="scope" value="chosen" checked={choice.confined} />
          Only chosen events
        </label>
        <details class="disclosure" open={choice.confined || choice.eventIds.length > 0}>
          <summary>Choose events</summary>
          <div class="stack-small">
            {choice.events.length === 0 && <p class="muted">There are no coming events to choose from.</p>}
            {choice.events.map(({ id, title, startsAt, timeZone }) => (
              <label key={id} class="check">
                <input type="checkbox" name="events" value={id} checked={choice.eventIds.includes(id)} />
                <span>
                  {title} <span class="muted small">{formatTime(startsAt, timeZone, locale, "short")}</span>
                </span>
              </label>
            ))}
          </div>
        </details>
      </fieldset>
    </>
  );
}
