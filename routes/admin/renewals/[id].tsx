import { Action } from "@/components/box_office/Action.tsx";
import { BasketSummary } from "@/components/checkout/BasketSummary.tsx";
import { RenewalBadge, RenewalSeats } from "@/components/renewals/RenewalTable.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { saleSchema } from "@/lib/box_office/sell.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal } from "@/lib/platform/refusal.ts";
import { decline, openRenewal, renewAtCounter } from "@/lib/renewals/answer.ts";
import { getGuides } from "@/lib/venues/guide.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { chosenPrices, priceRenewal } from "@/web/buying/renewing.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import type { FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  GET(ctx) {
    requireUnconfined(ctx, "box_office");
    return show(ctx, { values: {} });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "box_office");
    const { services } = ctx.state;
    const { id } = ctx.params;
    const { values } = await readForm(ctx.req);
    const answer = await orRefusal(async () => {
      if (values.intent === "decline") {
        await decline(services, id, staff);
        return ctx.redirect(ctx.url.pathname, 303);
      }
      if (values.intent) return undefined;
      const input = parseInput(saleSchema, {
        payment: values.payment,
        concessions: chosenPrices(await openRenewal(services, id), values),
        expectedTotal: Number(values.expectedTotal),
      });
      const { order } = await renewAtCounter(services, staff, id, { ...input, holdId: values.holdId });
      return ctx.redirect(
        `/admin/orders/${order.reference}${order.paidAt ? "/print?sold" : "?done=booked"}`,
        303,
      );
    });
    return answer instanceof Response ? answer : await show(ctx, { values, refusal: answer });
  },
});

async function show(ctx: Ctx, { values, refusal }: FormState): Promise<Response> {
  const { t, services } = ctx.state;
  const opened = await openRenewal(services, ctx.params.id);
  const { renewal, season, event, own, other } = opened;
  const { id, name, reference, email, phone, newReference } = renewal;
  const priced = await priceRenewal(ctx, opened, values);
  const payments = [
    { value: "cash", label: t("Cash") },
    { value: "terminal", label: t("Card terminal") },
    { value: "invoice", label: t("Invoice") },
    { value: "collection", label: t("Pay on collection") },
  ];
  ctx.state.title = t("Renewal · {title}", { title: season.title });
  return await ctx.render(
    <>
      <PageHead
        title={name || reference}
        lead={[season.title, email, phone].filter(Boolean).join(" · ")}
        back={{ href: "/admin/renewals", label: t("Renewals") }}
      >
        <RenewalBadge renewal={renewal} />
      </PageHead>
      {refusal && <Notice tone="danger">{t(refusal.text)}</Notice>}
      <div class="halves">
        {priced && (
          <form method="post" class="card stack">
            <h2>
              {priced.items[0].hold.id === own?.hold.id ? t("Renew their seats") : t("Renew in other seats")}
            </h2>
            <input type="hidden" name="holdId" value={priced.items[0].hold.id} />
            <input type="hidden" name="expectedTotal" value={priced.total} />
            <BasketSummary priced={priced} guides={await getGuides(services, [priced.items[0].event])} />
            <Select name="payment" label={t("Payment")} options={payments} value={values.payment} />
            <button type="submit" class="button primary">
              {t("Renew for {amount}", { amount: t.money(priced.total, priced.currency) })}
            </button>
            {own && other && priced.items[0].hold.id !== own.hold.id && (
              <a href="?own">{t("Renew their own seats instead")}</a>
            )}
          </form>
        )}
        <section class="card stack">
          <h2>{t("Last season")}</h2>
          <RenewalSeats renewal={renewal} nights={season.nights} />
          <a href={`/admin/orders/${reference}`}>{t("Order {reference}", { reference })}</a>
          {newReference && (
            <a href={`/admin/orders/${newReference}`}>
              {t("Renewed in order {reference}", { reference: newReference })}
            </a>
          )}
          <a href={`/renewals/${id}`}>{t("Their own link")}</a>
          {event && (
            <>
              <a href={`/renewals/${id}/seats?counter`}>{t("Choose other seats")}</a>
              <Action fields={{ intent: "decline" }} class="stack-small">
                <Checkbox name="sure" label={t("They will not renew, so put their seats on sale")} required />
                <div class="actions">
                  <button type="submit" class="button danger">{t("Decline for them")}</button>
                </div>
              </Action>
            </>
          )}
        </section>
      </div>
    </>,
    refusal && answerTo(refusal),
  );
}
