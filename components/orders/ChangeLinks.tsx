import type { JSX } from "preact";
import { CHANGE_TITLES, changePath } from "@/components/changes/ChangeFrame.tsx";
import { nightName } from "@/components/event/night_name.ts";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { changeableTickets, changeDeadline, CHANGES, type Night, whyNot } from "@/lib/changes/rules.ts";
import type { Exchange } from "@/lib/changes/exchanges.ts";
import { msg } from "@/lib/i18n/message.ts";

/** What the buyer can still change, and the orders that exchanges made. `among` other nights it stands under the tickets. */
export function ChangeLinks(
  { night, among }: { night: Night; among?: boolean },
): JSX.Element | null {
  const t = useWords();
  const { event, exchanges } = night;
  const open = changeableTickets(night).length > 0 ? CHANGES.filter((kind) => !whyNot(night, kind)) : [];
  const made = exchanges.filter(({ done, waiting }) => done || waiting);
  if (open.length + made.length === 0) return null;
  const links = (
    <>
      {made.map((exchange) => <Exchanged key={exchange.reference} {...exchange} />)}
      {open.length > 0 && (
        <>
          <div class="order-actions">
            {open.map((kind) => (
              <a
                key={kind}
                class={among ? "button small" : "button"}
                href={changePath(night, kind)}
                aria-label={among ? `${t(CHANGE_TITLES[kind])}: ${t(nightName(event))}` : undefined}
              >
                {t(CHANGE_TITLES[kind])}
              </a>
            ))}
          </div>
          <p class="muted small">
            {t("Possible until {when}, venue time.", {
              when: t.time(changeDeadline(night), event.timeZone, "short"),
            })}
          </p>
        </>
      )}
    </>
  );
  return among
    ? <div class="stack-small no-print">{links}</div>
    : (
      <section class="card stack no-print" aria-labelledby="changes-title">
        <h2 id="changes-title">{t("Change of plan")}</h2>
        {links}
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
