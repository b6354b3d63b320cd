import type { JSX } from "preact";
import type { StuckOrder } from "@/lib/system/stuck_orders.ts";
import { Ago } from "./Ago.tsx";

export function StuckOrders({ orders }: { orders: StuckOrder[] }): JSX.Element {
  return (
    <section class="stack">
      <h2>Stuck and flagged orders</h2>
      {orders.length === 0
        ? <p class="muted">None. No order is waiting for staff.</p>
        : (
          <ul class="card divided">
            {orders.map(({ reference, eventTitle, problem, since }) => (
              <li key={reference} class="stack-small">
                <p>
                  <a class="nowrap" href={`/admin/orders/${reference}`}>{reference}</a> {problem}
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
