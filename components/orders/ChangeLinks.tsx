import type { JSX } from "preact";
import { CHANGE_TITLES } from "@/components/changes/ChangeFrame.tsx";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { changeableTickets, changeDeadline, CHANGES, type Night, whyNot } from "@/lib/changes/rules.ts";
import type { Exchange } from "@/lib/changes/exchanges.ts";
import { msg } from "@/lib/i18n/message.ts";

/** What the buyer can still change, and the orders that exchanges made. */
export function ChangeLinks(
  { standing }: { standing: Night },
): JSX.Element | null {
  const t = useWords();
  const { order, event, exchanges } = standing;
  const open = changeableTickets(standing).length > 0
    ? CHANGES.filter((kind) => !whyNot(standing, kind))
    : [];
  const made = exchanges.filter(({ done, waiting }) => done || waiting);
  if (open.length + made.length === 0) return null;
  return (
    <section class="card stack no-print" aria-labelledby="changes-title">
      <h2 id="changes-title">{t("Change of plan")}</h2>
      {made.map((exchange) => <Exchanged key={exchange.reference} {...exchange} />)}
      {open.length > 0 && (
        <>
          <div class="actions">
            {open.map((kind) => (
              <a key={kind} class="button" href={`/orders/${order.id}/${kind}`}>{t(CHANGE_TITLES[kind])}</a>
            ))}
          </div>
          <p class="muted small">
            {t("Possible until {when}, venue time.", {
              when: t.time(changeDeadline(event), event.timeZone, "short"),
            })}
          </p>
        </>
      )}
    </section>
  );
}

function Exchanged({ orderId, reference, ticketIds, done }: Exchange): JSX.Element {
  const values = { count: ticketIds.length, reference };
  const text = done
    ? msg(
      "You exchanged {count, plural, one {a ticket} other {# tickets}} for the seats in <link>order {reference}</link>.",
      values,
    )
    : msg(
      "Your exchange of {count, plural, one {a ticket} other {# tickets}} is waiting for payment in <link>order {reference}</link>. Until then you keep your seats.",
      values,
    );
  return (
    <p>
      <Rich text={text} tags={{ link: (inside) => <a href={`/orders/${orderId}`}>{inside}</a> }} />
    </p>
  );
}
