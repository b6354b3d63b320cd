import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { type PromoScope, showsTestUse } from "@/lib/pricing/promo_scope.ts";
import { type Promo, type PromoState, promoState, usesOf } from "@/lib/pricing/promo_use.ts";

const STATES: Record<PromoState, [label: Message, tone: Tone]> = {
  active: [msg("Active"), "success"],
  not_yet: [msg("Starts later"), "info"],
  used_up: [msg("Used up"), "warning"],
  ended: [msg("Ended"), "neutral"],
};

interface PromoTableProps {
  label: string;
  scope: PromoScope;
  promos: Promo[];
  /** For codes of a wider scope: the page on which each is managed. */
  homeOf?: (promo: Promo) => { href: string; label: string };
}

export function PromoTable({ label, promos, ...rest }: PromoTableProps): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={label}>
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
      <tbody>{promos.map((promo) => <PromoRow key={promo.id} promo={promo} {...rest} />)}</tbody>
    </ScrollTable>
  );
}

function PromoRow(
  { promo, scope, homeOf }: Pick<PromoTableProps, "scope" | "homeOf"> & { promo: Promo },
): JSX.Element {
  const t = useWords();
  const { code, batchSize } = promo;
  const testMode = showsTestUse(promo, scope);
  const used = usesOf(promo, testMode);
  const state = promoState(promo, testMode);
  const [label, tone] = STATES[state];
  const home = homeOf?.(promo);
  const time = (at: Date): string => t.time(at, scope.timeZone, "short");
  const usage = (count: number, total: number | null): string =>
    total === null
      ? t.number(count)
      : t("{count} of {total}", { count: t.number(count), total: t.number(total) });
  const gives = [
    promo.percentOff && t("{percent}% off", { percent: t.number(promo.percentOff) }),
    promo.amountOff &&
    t("{amount} off", { amount: t.money(promo.amountOff, promo.currency ?? scope.currency) }),
    promo.presale && t("Presale"),
  ];
  return (
    <tr>
      <th scope="row" class="nowrap">
        {code}
        {batchSize && (
          <p class="hint">
            {t("{count, plural, one {# single-use code} other {# single-use codes}}", { count: batchSize })}
          </p>
        )}
        {batchSize && !home && (
          <a href={`?download=${promo.id}`} aria-label={t("Download CSV of {code}", { code })}>
            {t("Download CSV")}
          </a>
        )}
      </th>
      <td class="nowrap">{gives.filter(Boolean).join(" · ")}</td>
      <td class="nowrap">
        {promo.startsAt && <p>{t("From {when}", { when: time(promo.startsAt) })}</p>}
        {promo.endsAt && <p>{t("Until {when}", { when: time(promo.endsAt) })}</p>}
        {!promo.startsAt && !promo.endsAt && t("Any time")}
      </td>
      <td class="number nowrap">
        {usage(used.orders, batchSize ?? promo.maxOrders)}
        {promo.testOrdersUsed > 0 && (
          <p class="hint">
            {testMode ? t("in test mode") : t("and {count} in test mode", { count: promo.testOrdersUsed })}
          </p>
        )}
      </td>
      <td class="number nowrap">
        {usage(used.tickets, batchSize ? null : promo.maxTickets)}
        {batchSize && promo.maxTickets && (
          <p class="hint">{t("up to {count} a code", { count: promo.maxTickets })}</p>
        )}
      </td>
      <td>
        <form method="post" class="spread">
          <Badge tone={tone}>{t(label)}</Badge>
          <input type="hidden" name="id" value={promo.id} />
          {home ? <a href={home.href}>{home.label}</a> : state !== "ended" && (
            <button
              type="submit"
              name="intent"
              value="end"
              class="button small"
              aria-label={t("End {code}", { code })}
            >
              {t("End")}
            </button>
          )}
        </form>
      </td>
    </tr>
  );
}
