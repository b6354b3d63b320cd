import type { JSX } from "preact";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { formatTime } from "@/lib/platform/time.ts";
import type { Entry } from "@/lib/waitlist/entries.ts";

const STATES: Record<Entry["status"] | NonNullable<Entry["outcome"]>, [Tone, string]> = {
  unconfirmed: ["warning", "Unconfirmed"],
  waiting: ["info", "Waiting"],
  offered: ["accent", "Has an offer"],
  ordered: ["success", "Ordered"],
  lapsed: ["neutral", "Offer not taken"],
  left: ["neutral", "Left"],
  removed: ["neutral", "Removed"],
  closed: ["neutral", "List closed"],
  done: ["neutral", "Done"],
};

interface EntryTableProps {
  entries: Entry[];
  timeZone: string;
  locale: string;
}

export function EntryTable({ entries, timeZone, locale }: EntryTableProps): JSX.Element {
  return (
    <ScrollTable label="Waitlist">
      <thead>
        <tr>
          <th scope="col">Email</th>
          <th scope="col" class="number">Seats</th>
          <th scope="col">State</th>
          <th scope="col">Since</th>
          <th scope="col">
            <span class="visually-hidden">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {entries.map(({ id, email, partySize, status, outcome, confirmedAt, createdAt }) => {
          const [tone, words] = STATES[outcome ?? status];
          return (
            <tr key={id}>
              <th scope="row">{email}</th>
              <td class="number">{partySize}</td>
              <td>
                <Badge tone={tone}>{words}</Badge>
              </td>
              <td class="nowrap">{formatTime(confirmedAt ?? createdAt, timeZone, locale, "short")}</td>
              <td>
                {status !== "done" && (
                  <form method="post">
                    <button
                      type="submit"
                      class="button small danger"
                      name="id"
                      value={id}
                      aria-label={`Remove ${email}`}
                    >
                      Remove
                    </button>
                  </form>
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </ScrollTable>
  );
}
