import { CHANGE_TITLES, ChangeFrame } from "@/components/changes/ChangeFrame.tsx";
import { Choices, TicketChoices } from "@/components/changes/Choices.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { exchangeDates } from "@/lib/exchanges/trade.ts";
import { exchangeSchema } from "@/lib/checkout/check_out_exchange.ts";
import { type Night, ticketsToChange } from "@/lib/changes/rules.ts";
import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { nightToChange } from "@/web/buying/changing.tsx";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { seatsPath } from "@/web/buying/exchanging.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  async GET(ctx) {
    const chosen = ctx.url.searchParams.getAll("ticket");
    const night = await nightToChange(ctx, "exchange", chosen);
    return night instanceof Response ? night : await show(ctx, night, chosen, night.event.slug);
  },

  async POST(ctx) {
    const { services } = ctx.state;

    const form = await readForm(ctx.req);
    const chosen = form.all("ticket");
    const night = await nightToChange(ctx, "exchange", chosen);
    if (night instanceof Response) return night;
    const next = await orRefusal(async () => {
      const input = parseInput(exchangeSchema.pick({ tickets: true }), { tickets: chosen });
      const tickets = ticketsToChange([night], "exchange", input.tickets);
      const to = (await exchangeDates(services, night)).find(({ slug }) => slug === form.values.date);
      if (!to) throw invalidField("date", msg("Choose one of these dates."));
      return seatsPath(to, tickets);
    });
    return next instanceof Refusal
      ? await show(ctx, night, chosen, form.values.date, next)
      : ctx.redirect(next, 303);
  },
});

async function show(
  ctx: Ctx,
  night: Night,
  chosen: string[],
  date: string,
  refusal?: Refusal,
): Promise<Response> {
  const { t } = ctx.state;
  const errors = refusal?.details.fields ?? {};
  const dates = (await exchangeDates(ctx.state.services, night)).map((to) => ({
    value: to.slug,
    label: t.time(to.startsAt, to.timeZone),
    hint: to.id === night.event.id ? `${to.venueName} · ${t("Your present date")}` : to.venueName,
  }));
  const body = (
    <ChangeFrame change="exchange" {...{ night, refusal }}>
      <TicketChoices change="exchange" night={night} chosen={chosen} error={errors.tickets} />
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
