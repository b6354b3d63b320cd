import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import SubmitButton from "@/islands/SubmitButton.tsx";
import { msg, time, verbatim } from "@/lib/i18n/message.ts";
import type { Whereabouts } from "@/lib/imports/changed_since.ts";
import type { ChangedSince as Change } from "@/lib/imports/outcome.ts";

interface ChangedSinceProps {
  kind: keyof typeof WORDING;
  changes: Change[];
  /** How many there were before the list was cut. */
  count: number;
  whereabouts: Whereabouts[];
  isDone: boolean;
}

const WORDING = {
  cancelled: {
    title: msg("Cancelled in the old system, and still standing in Usher"),
    hint: msg(
      "Voiding frees the seats and mails no buyer. A ticket that was moved or paid for in Usher stays on this list: refund it in its order.",
    ),
    button: msg("Void as refunded in the old system"),
    finished: msg("The tickets that the old system cancelled are void in Usher too."),
  },
  paid: {
    title: msg("Paid in the old system, and still unpaid in Usher"),
    hint: msg(
      "This money stays out of the takings, and nobody is mailed. A booking that is only partly paid stays on this list: record the amount in its order.",
    ),
    button: msg("Record as paid in the old system"),
    finished: msg("The bookings that were paid in the old system are paid in Usher too."),
  },
};

/** Where Usher lags behind the file, as of now, and the step that catches up. */
export function ChangedSince(
  { kind, changes, count, whereabouts, isDone }: ChangedSinceProps,
): JSX.Element | null {
  const t = useWords();
  if (count === 0) return null;
  const { title, hint, button, finished } = WORDING[kind];
  const byTicket = new Map(whereabouts.map((now) => [now.ticketId, now]));
  const rows = changes.flatMap((change, index) => {
    const now = byTicket.get(change.ticketId);
    return now && (kind === "cancelled" || now.isUnpaid) ? [{ change, now, index }] : [];
  });
  const more = count - changes.length;
  if (rows.length + more === 0) return <Notice tone="success">{t(finished)}</Notice>;
  return (
    <form method="post" class="card stack-small">
      <h2>{t(title)}</h2>
      <input type="hidden" name="intent" value={kind} />
      <ScrollTable label={t(title)}>
        <thead>
          <tr>
            {[t("Seat"), t("Name"), t("Date"), t("Old order number"), t("Order"), t("In the file")].map((
              heading,
            ) => <th key={heading} scope="col">{heading}</th>)}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ change: { place, line }, now, index }) => (
            <tr key={index}>
              <td class="nowrap">
                {now.isMoved
                  ? t("{place}, since moved", { place })
                  : !isDone
                  ? place
                  : (
                    <label class="import-tick">
                      <input type="checkbox" name={`ticket-${index}`} checked={line !== null} /> {place}
                    </label>
                  )}
              </td>
              <td>{now.name}</td>
              <td class="import-night">{t(verbatim(time(now.startsAt, now.timeZone)))}</td>
              <td>{now.oldNumber}</td>
              <td class="nowrap">
                <a href={`/admin/orders/${now.reference}`}>{now.reference}</a>
              </td>
              <td>{line === null ? t("No longer listed") : t("Line {line}", { line })}</td>
            </tr>
          ))}
        </tbody>
      </ScrollTable>
      {more > 0 && <p>{t("{count, plural, other {And # more.}}", { count: more })}</p>}
      <p class="hint">{isDone ? t(hint) : t("Import the file, and you can settle these in one step.")}</p>
      {isDone && rows.some(({ now }) => !now.isMoved) && (
        <SubmitButton label={t(button)} busyLabel={t("Saving…")} />
      )}
    </form>
  );
}
