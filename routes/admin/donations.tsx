import { AppealPage, SUGGESTION_FIELDS } from "@/components/extras/AppealPage.tsx";
import { appealSchema, readAppeal, saveAppeal } from "@/lib/extras/donation_appeal.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { readSeller } from "@/lib/seller/seller.ts";
import { typedAmount } from "@/web/admin/counter.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import type { FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  GET(ctx) {
    requireUnconfined(ctx, "owner");
    return show(ctx);
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    const { services } = ctx.state;
    const { values } = await readForm(ctx.req);
    const { currency } = await readSeller(services.db.sql);
    const result = await orRefusal(() => {
      const amounts = SUGGESTION_FIELDS.flatMap((name) => typedAmount(values, name, currency) || []);
      const typed = { ...values, asking: !!values.asking, amounts, version: Number(values.version) };
      return saveAppeal(services, staff, parseInput(appealSchema, typed));
    });
    if (result instanceof Refusal) return await show(ctx, { values, refusal: result });
    return ctx.redirect("/admin/donations?done=saved", 303);
  },
});

async function show(ctx: Ctx, posted?: FormState): Promise<Response> {
  const { services: { db }, t } = ctx.state;
  const { currency } = await readSeller(db.sql);
  ctx.state.title = t("Donations");
  return await ctx.render(
    <AppealPage url={ctx.url} appeal={await readAppeal(db.sql)} {...{ currency, posted }} />,
    posted?.refusal && answerTo(posted.refusal),
  );
}
