import { CardTable } from "@/components/gift_cards/CardTable.tsx";
import { CODE_INPUT } from "@/components/gift_cards/GiftCardField.tsx";
import { Stats } from "@/components/reports/Stats.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { findCardForStaff, lookUpSchema } from "@/lib/gift_cards/look_up.ts";
import { listCards, unspentTotals } from "@/lib/gift_cards/read_cards.ts";
import { getCardSales } from "@/lib/gift_cards/sales.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { sellerTimeZone } from "@/lib/staff/seller_time_zone.ts";
import { may } from "@/lib/staff/staff.ts";
import { problemOf } from "@/web/admin/counter.ts";
import { cardsAfter } from "@/web/admin/gift_cards.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  GET: (ctx) => show(ctx, EMPTY_FORM),

  // The search is posted, so that a code is never part of an address.
  async POST(ctx) {
    requireUnconfined(ctx, "box_office");
    const { values } = await readForm(ctx.req);
    const found = await orRefusal(() =>
      findCardForStaff(ctx.state.services.db.sql, parseInput(lookUpSchema, values).code)
    );
    if (found instanceof Refusal) return await show(ctx, { values, refusal: found });
    return ctx.redirect(`/admin/gift-cards/${found.id}`, 303);
  },
});

async function show(ctx: Ctx, { values, refusal }: FormState): Promise<Response> {
  const isManager = may(requireUnconfined(ctx, "box_office"), "manager");
  const { services, t } = ctx.state;
  const { db } = services;
  const { items, next } = await listCards(db.sql, cardsAfter(ctx));
  const totals = isManager ? await unspentTotals(db.sql) : [];
  const { onSale } = await getCardSales(services);
  ctx.state.title = t("Gift cards");
  return await ctx.render(
    <>
      <PageHead
        title={t("Gift cards")}
        lead={onSale ? t("They are on sale online.") : t("They are not on sale online.")}
      >
        {isManager && (
          <>
            <a class="button quiet" href="/admin/gift-cards/settings">{t("Settings")}</a>
            <a class="button" href="/admin/gift-cards/new">{t("Issue without payment")}</a>
          </>
        )}
        <a class="button primary" href="/admin/gift-cards/sell">{t("Sell a gift card")}</a>
      </PageHead>
      {totals.length > 0 && (
        <Stats
          stats={totals.map(({ testMode, currency, cards, amount }) => [
            testMode ? t("Unspent, on test cards") : t("Unspent"),
            t.money(amount, currency),
            t("{cards, plural, one {on # card} other {on # cards}}", { cards }),
          ])}
        />
      )}
      <form method="post" class="inline-form" role="search">
        <Field
          name="code"
          label={t("Code or card number")}
          {...CODE_INPUT}
          required
          value={values.code}
          error={refusal && problemOf(refusal)}
        />
        <button type="submit" class="button">{t("Search")}</button>
      </form>
      {items.length > 0 ? <CardTable cards={items} timeZone={await sellerTimeZone(db)} /> : (
        <EmptyState
          title={t("No gift cards yet")}
          action={{ href: "/admin/gift-cards/sell", label: t("Sell a gift card") }}
        >
          {t(
            "Sell them here or online, or give one as a prize. Buyers see a field for the code once there is a card.",
          )}
        </EmptyState>
      )}
      <Pager url={ctx.url} next={next} />
    </>,
    refusal && answerTo(refusal),
  );
}
