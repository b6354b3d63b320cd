import { getOrder } from "@/lib/orders/read_order.ts";
import { CHANGE_TITLES, ChangeFrame } from "@/components/changes/ChangeFrame.tsx";
import { Choices, TicketChoices } from "@/components/changes/Choices.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { exchangeDates } from "@/lib/exchanges/trade.ts";
import { exchangeSchema } from "@/lib/checkout/check_out_exchange.ts";
import { getNights, type Night, ticketsToChange } from "@/lib/changes/rules.ts";
import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { seatsPath } from "@/web/buying/exchanging.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  async GET(ctx) {
    const standing =
      (await getNights(ctx.state.services, await getOrder(ctx.state.services.db, ctx.params.id)))[0];
    return await show(ctx, standing, ctx.url.searchParams.getAll("ticket"), standing.event.slug);
  },

  async POST(ctx) {
    const { services } = ctx.state;
    const standing = (await getNights(services, await getOrder(services.db, ctx.params.id)))[0];
    const form = await readForm(ctx.req);
    const chosen = form.all("ticket");
    const next = await orRefusal(async () => {
      const input = parseInput(exchangeSchema.pick({ tickets: true }), { tickets: chosen });
      const tickets = ticketsToChange(standing, "exchange", input.tickets);
      const to = (await exchangeDates(services, standing)).find(({ slug }) => slug === form.values.date);
      if (!to) throw invalidField("date", msg("Choose one of these dates."));
      return seatsPath(to, tickets);
    });
    return next instanceof Refusal
      ? await show(ctx, standing, chosen, form.values.date, next)
      : ctx.redirect(next, 303);
  },
});

async function show(
  ctx: Ctx,
  standing: Night,
  chosen: string[],
  date: string,
  refusal?: Refusal,
): Promise<Response> {
  const { t } = ctx.state;
  const errors = refusal?.details.fields ?? {};
  const dates = (await exchangeDates(ctx.state.services, standing)).map((to) => ({
    value: to.slug,
    label: t.time(to.startsAt, to.timeZone),
    hint: to.id === standing.event.id ? `${to.venueName} · ${t("Your present date")}` : to.venueName,
  }));
  const body = (
    <ChangeFrame change="exchange" {...{ standing, refusal }}>
      <TicketChoices change="exchange" standing={standing} chosen={chosen} error={errors.tickets} />
      {dates.length > 0
        ? (
          <Choices
            legend={t("For which date?")}
            type="radio"
            name="date"
            options={dates}
            chosen={[date]}
            error={errors.date}
          />
        )
        : <Notice tone="warning">{t("No date of this show is on sale just now.")}</Notice>}
      <p>
        {t("You keep your seats until the new ones are certain, and pay or get back only the difference.")}
      </p>
      <div class="actions">
        <button type="submit" class="button primary" disabled={dates.length === 0}>
          {t("Choose new seats")}
        </button>
      </div>
    </ChangeFrame>
  );
  return await renderPrivate(ctx, t(CHANGE_TITLES.exchange), body, refusal);
}
