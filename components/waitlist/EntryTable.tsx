import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Entry } from "@/lib/waitlist/entries.ts";

const STATES: Record<Entry["status"] | NonNullable<Entry["outcome"]>, [Tone, Message]> = {
  unconfirmed: ["warning", msg("Unconfirmed")],
  waiting: ["info", msg("Waiting")],
  offered: ["accent", msg("Has an offer")],
  ordered: ["success", msg("Ordered")],
  lapsed: ["neutral", msg("Offer not taken")],
  left: ["neutral", msg("Left")],
  removed: ["neutral", msg("Removed")],
  closed: ["neutral", msg("List closed")],
  done: ["neutral", msg("Done")],
};

interface EntryTableProps {
  entries: Entry[];
  timeZone: string;
}

export function EntryTable({ entries, timeZone }: EntryTableProps): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Waitlist")}>
      <thead>
        <tr>
          <th scope="col">{t("Email")}</th>
          <th scope="col" class="number">{t("Seats")}</th>
          <th scope="col">{t("State")}</th>
          <th scope="col">{t("Since")}</th>
          <th scope="col">
            <span class="visually-hidden">{t("Actions")}</span>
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
                <Badge tone={tone}>{t(words)}</Badge>
              </td>
              <td class="nowrap">{t.time(confirmedAt ?? createdAt, timeZone, "short")}</td>
              <td>
                {status !== "done" && (
                  <form method="post">
                    <button
                      type="submit"
                      class="button small danger"
                      name="id"
                      value={id}
                      aria-label={t("Remove {email}", { email })}
                    >
                      {t("Remove")}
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
