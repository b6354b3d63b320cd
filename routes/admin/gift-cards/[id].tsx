import { CardPage } from "@/components/gift_cards/CardPage.tsx";
import { reasonSchema, reissueCard, revealCard, voidCard } from "@/lib/gift_cards/manage.ts";
import { getCard, historyOf } from "@/lib/gift_cards/read_cards.ts";
import { giftCardsPdf } from "@/lib/pdf/gift_card_pdf.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { refundableOfCard, refundGiftCard } from "@/lib/refunds/refund_gift_card.ts";
import { sellerTimeZone } from "@/lib/staff/seller_time_zone.ts";
import { may } from "@/lib/staff/staff.ts";
import { problemOf } from "@/web/admin/counter.ts";
import { cardNumber } from "@/web/admin/gift_cards.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";
import { sendFile } from "@/web/http/send_file.ts";

export const handler = define.handlers({
  GET: (ctx) => show(ctx),

  async POST(ctx) {
    requireUnconfined(ctx, "box_office");
    const { services, t } = ctx.state;
    const { db } = services;
    const form = await readForm(ctx.req);
    const { intent, key } = form.values;
    const id = cardNumber(ctx);
    const note = (): string | undefined => parseInput(reasonSchema, form.values).note;
    const work = byIntent<() => Promise<unknown>>(form, {
      reveal: async () => show(ctx, (await revealCard(db, staff, id)).code),
      pdf: async () => sendFile(await giftCardsPdf(services, t, [await revealCard(db, staff, id)])),
      reissue: () => reissueCard(db, staff, id, note(), key),
      void: () => voidCard(db, staff, id, note()),
      refund: () => refundGiftCard(services, staff, id),
    });
    const staff = requireUnconfined(ctx, intent === "refund" ? "box_office" : "manager");
    const result = await orRefusal(work);
    if (result instanceof Refusal) return await show(ctx, undefined, result);
    return result instanceof Response ? result : ctx.redirect(`/admin/gift-cards/${id}?done=${intent}`, 303);
  },
});

async function show(ctx: Ctx, code?: string, refusal?: Refusal): Promise<Response> {
  const staff = requireUnconfined(ctx, "box_office");
  const { services: { db }, t } = ctx.state;
  const card = await getCard(db.sql, cardNumber(ctx));
  ctx.state.title = t("Gift card {number}", { number: String(card.id) });
  return await ctx.render(
    <CardPage
      {...{ card, code }}
      history={await historyOf(db.sql, card.id)}
      refundable={await refundableOfCard(db.sql, card)}
      mayManage={may(staff, "manager")}
      timeZone={await sellerTimeZone(db)}
      done={ctx.url.searchParams.get("done")}
      problem={refusal && problemOf(refusal)}
    />,
    refusal && answerTo(refusal),
  );
}
