import type { JSX } from "preact";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Event } from "@/lib/events/event.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { Promo } from "@/lib/pricing/promo_use.ts";
import { type PromoState, promoState } from "@/lib/pricing/promos.ts";

const STATES: Record<PromoState, [label: string, tone: Tone]> = {
  active: ["Active", "success"],
  not_yet: ["Starts later", "info"],
  used_up: ["Used up", "warning"],
  ended: ["Ended", "neutral"],
};

interface Context {
  event: Event;
  locale: string;
}

export function PromoTable({ promos, ...context }: Context & { promos: Promo[] }): JSX.Element {
  return (
    <ScrollTable label="Promo codes">
      <thead>
        <tr>
          <th scope="col">Code</th>
          <th scope="col">Gives</th>
          <th scope="col">When</th>
          <th scope="col" class="number">Orders</th>
          <th scope="col" class="number">Tickets</th>
          <th scope="col">State</th>
        </tr>
      </thead>
      <tbody>{promos.map((promo) => <PromoRow key={promo.id} promo={promo} {...context} />)}</tbody>
    </ScrollTable>
  );
}

function PromoRow({ promo, event, locale }: Context & { promo: Promo }): JSX.Element {
  const state = promoState(promo);
  const [label, tone] = STATES[state];
  const time = (at: Date): string => formatTime(at, event.timeZone, locale, "short");
  const gives = [
    promo.percentOff && `${promo.percentOff}% off`,
    promo.amountOff && `${formatMoney(promo.amountOff, event.currency, locale)} off`,
    promo.presale && "Presale",
  ];
  return (
    <tr>
      <th scope="row" class="nowrap">{promo.code}</th>
      <td class="nowrap">{gives.filter(Boolean).join(" · ")}</td>
      <td class="nowrap">
        {promo.startsAt && <p>From {time(promo.startsAt)}</p>}
        {promo.endsAt && <p>Until {time(promo.endsAt)}</p>}
        {!promo.startsAt && !promo.endsAt && "Any time"}
      </td>
      <td class="number nowrap">{usage(promo.ordersUsed, promo.maxOrders)}</td>
      <td class="number nowrap">{usage(promo.ticketsUsed, promo.maxTickets)}</td>
      <td>
        <form method="post" class="spread">
          <Badge tone={tone}>{label}</Badge>
          <input type="hidden" name="id" value={promo.id} />
          {state !== "ended" && (
            <button
              type="submit"
              name="intent"
              value="end"
              class="button small"
              aria-label={`End ${promo.code}`}
            >
              End
            </button>
          )}
        </form>
      </td>
    </tr>
  );
}

function usage(used: number, max: number | null): string {
  return max === null ? String(used) : `${used} of ${max}`;
}
