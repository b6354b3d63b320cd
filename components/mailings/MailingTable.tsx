import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Ago } from "@/components/system/Ago.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Mailing } from "@/lib/mailings/read_mailings.ts";
import { hasOwnMail } from "@/lib/mailings/record.ts";
import { describeActor } from "@/lib/staff/audit_wording/acts.ts";
import { verbatim } from "@/lib/i18n/message.ts";
import { mailingTitle } from "./wording.ts";

/** `nights` are those of the page that it stands on. */
export function MailingTable({ mailings, nights }: { mailings: Mailing[]; nights: Event[] }): JSX.Element {
  const t = useWords();
  const datesOf = ({ eventIds }: Mailing): string => {
    const night = eventIds.length === 1 && nights.find(({ id }) => id === eventIds[0]);
    return night
      ? t.time(night.startsAt, night.timeZone, "short")
      : t("{count, plural, one {# date} other {# dates}}", { count: eventIds.length });
  };
  return (
    <ScrollTable label={t("Sent before")}>
      <thead>
        <tr>
          <th scope="col">{t("Subject")}</th>
          <th scope="col">{t("Sent")}</th>
          <th scope="col" class="number">{t("Mails")}</th>
          <th scope="col" class="number">{t("Not reached")}</th>
        </tr>
      </thead>
      <tbody>
        {mailings.map((mailing) => (
          <tr key={mailing.id}>
            <th scope="row">
              <a href={`/admin/mailings/${mailing.id}`}>{t(mailingTitle(mailing))}</a>{" "}
              {mailing.testMode && <Badge tone="warning">{t("Test mode")}</Badge>}
              <div class="small muted nowrap">{datesOf(mailing)}</div>
            </th>
            <td>
              <Ago at={mailing.createdAt} />
              <div class="small muted">{t(verbatim(describeActor(mailing.sentBy)))}</div>
            </td>
            <td class="number">
              {hasOwnMail(mailing.kind)
                ? t("{count} of {total}", {
                  count: t.number(mailing.sent),
                  total: t.number(mailing.recipients),
                })
                : t("With each order")}
            </td>
            <td class="number">{t.number(mailing.withoutEmail + mailing.failed)}</td>
          </tr>
        ))}
      </tbody>
    </ScrollTable>
  );
}
