import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { StuckOrder } from "@/lib/system/stuck_orders.ts";
import { Ago } from "./Ago.tsx";

export function StuckOrders({ orders }: { orders: StuckOrder[] }): JSX.Element {
  const t = useWords();
  return (
    <section class="stack">
      <h2>{t("Stuck and flagged orders")}</h2>
      {orders.length === 0
        ? <p class="muted">{t("None. No order is waiting for staff.")}</p>
        : (
          <ul class="card divided">
            {orders.map(({ reference, eventTitle, problem, since }) => (
              <li key={reference} class="stack-small">
                <p>
                  <a class="nowrap" href={`/admin/orders/${reference}`}>{reference}</a> {t.show(problem)}
                </p>
                <p class="small muted">
                  {eventTitle} · <Ago at={since} />
                </p>
              </li>
            ))}
          </ul>
        )}
    </section>
  );
}
