import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ChangedSince } from "./ChangedSince.tsx";
import { FirstRecords } from "./FirstRecords.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { money, msg, time, verbatim } from "@/lib/i18n/message.ts";
import type { Whereabouts } from "@/lib/imports/changed_since.ts";
import type { UploadResult } from "@/lib/imports/uploads/uploads.ts";

type Bookings = NonNullable<UploadResult["bookings"]>;

const STATUSES = { paid: msg("Paid"), unpaid: msg("Not paid yet"), cancelled: msg("Cancelled: skipped") };

/** What a file of bookings would do, or has done. */
export function BookingsOutcome(
  { bookings, whereabouts, isDone }: { bookings: Bookings; whereabouts: Whereabouts[]; isDone: boolean },
): JSX.Element {
  const t = useWords();
  const { problems, problemCount, cancelledSince, cancelledSinceCount, paidSince, paidSinceCount, nights } =
    bookings;
  const more = (count: number): JSX.Element | false =>
    count > 0 && <li>{t("{count, plural, other {And # more.}}", { count })}</li>;
  return (
    <>
      {problemCount > 0 && (
        <Notice
          tone={isDone ? "warning" : "danger"}
          title={isDone ? t("These were left out") : t("These cannot be imported")}
        >
          <ul class="import-lines" tabIndex={0}>
            {problems.map(({ text, booking }, index) => (
              <li key={index}>
                {t(text)} <strong>{booking.join(" · ")}</strong>
              </li>
            ))}
            {more(problemCount - problems.length)}
          </ul>
          {!isDone && bookings.unknownSections.length > 0 && (
            <p>
              <a href="#reading">{t("Say which section of the plan is meant")}</a>
            </p>
          )}
        </Notice>
      )}
      <ChangedSince
        kind="cancelled"
        changes={cancelledSince}
        count={cancelledSinceCount}
        {...{ whereabouts, isDone }}
      />
      <ChangedSince kind="paid" changes={paidSince} count={paidSinceCount} {...{ whereabouts, isDone }} />
      {nights.length > 0 && (
        <ScrollTable label={t("Tickets by date")}>
          <thead>
            <tr>
              <th scope="col">{t("Date")}</th>
              <th scope="col" class="number">{t("New tickets")}</th>
              <th scope="col" class="number">{t("Their value")}</th>
              <th scope="col" class="number">{t("Imported before")}</th>
            </tr>
          </thead>
          <tbody>
            {nights.map(({ slug, title, startsAt, timeZone, tickets, amount, currency, skipped }) => (
              <tr key={slug}>
                <td class="import-night">
                  <a href={`/admin/events/${slug}`}>
                    {t("{title}, {when}", { title, when: time(new Date(startsAt), timeZone) })}
                  </a>
                </td>
                <td class="number">{t("{count, number}", { count: tickets })}</td>
                <td class="number">{t(verbatim(money(amount, currency)))}</td>
                <td class="number">{t("{count, number}", { count: skipped })}</td>
              </tr>
            ))}
          </tbody>
        </ScrollTable>
      )}
      {bookings.first.length > 0 && (
        <FirstRecords
          title={t("The first tickets, as Usher reads them")}
          headings={[
            t("Status"),
            t("Order"),
            t("Name"),
            t("Email"),
            t("Date"),
            t("Seat"),
            t("Ticket type"),
            t("Price"),
            t("Barcode"),
          ]}
          isSkipped={(row) => bookings.first[row].status === "cancelled"}
          rows={bookings.first.map((ticket) => [
            t(STATUSES[ticket.status]),
            ticket.order,
            ticket.name,
            ticket.email,
            `${ticket.date} ${ticket.time}`,
            `${ticket.section} ${ticket.row} ${ticket.seat}`,
            ticket.type,
            ticket.price === null ? "" : t(verbatim(money(ticket.price, bookings.currency))),
            ticket.barcode,
          ])}
        />
      )}
    </>
  );
}
