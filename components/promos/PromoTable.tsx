import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Event } from "@/lib/events/event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Promo } from "@/lib/pricing/promo_use.ts";
import { type PromoState, promoState } from "@/lib/pricing/promo_use.ts";

const STATES: Record<PromoState, [label: Message, tone: Tone]> = {
  active: [msg("Active"), "success"],
  not_yet: [msg("Starts later"), "info"],
  used_up: [msg("Used up"), "warning"],
  ended: [msg("Ended"), "neutral"],
};

export function PromoTable({ promos, event }: { event: Event; promos: Promo[] }): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Promo codes")}>
      <thead>
        <tr>
          <th scope="col">{t("Code")}</th>
          <th scope="col">{t("Gives")}</th>
          <th scope="col">{t("When")}</th>
          <th scope="col" class="number">{t("Orders")}</th>
          <th scope="col" class="number">{t("Tickets")}</th>
          <th scope="col">{t("State")}</th>
        </tr>
      </thead>
      <tbody>{promos.map((promo) => <PromoRow key={promo.id} promo={promo} event={event} />)}</tbody>
    </ScrollTable>
  );
}

function PromoRow({ promo, event }: { event: Event; promo: Promo }): JSX.Element {
  const t = useWords();
  const state = promoState(promo);
  const [label, tone] = STATES[state];
  const time = (at: Date): string => t.time(at, event.timeZone, "short");
  const usage = (count: number, total: number | null): string =>
    total === null ? String(count) : t("{count} of {total}", { count, total });
  const gives = [
    promo.percentOff && t("{percent}% off", { percent: t.number(promo.percentOff) }),
    promo.amountOff && t("{amount} off", { amount: t.money(promo.amountOff, event.currency) }),
    promo.presale && t("Presale"),
  ];
  return (
    <tr>
      <th scope="row" class="nowrap">{promo.code}</th>
      <td class="nowrap">{gives.filter(Boolean).join(" · ")}</td>
      <td class="nowrap">
        {promo.startsAt && <p>{t("From {when}", { when: time(promo.startsAt) })}</p>}
        {promo.endsAt && <p>{t("Until {when}", { when: time(promo.endsAt) })}</p>}
        {!promo.startsAt && !promo.endsAt && t("Any time")}
      </td>
      <td class="number nowrap">{usage(promo.ordersUsed, promo.maxOrders)}</td>
      <td class="number nowrap">{usage(promo.ticketsUsed, promo.maxTickets)}</td>
      <td>
        <form method="post" class="spread">
          <Badge tone={tone}>{t(label)}</Badge>
          <input type="hidden" name="id" value={promo.id} />
          {state !== "ended" && (
            <button
              type="submit"
              name="intent"
              value="end"
              class="button small"
              aria-label={t("End {code}", { code: promo.code })}
            >
              {t("End")}
            </button>
          )}
        </form>
      </td>
    </tr>
  );
}
