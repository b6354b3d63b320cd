import { CardFace } from "@/components/gift_cards/CardFace.tsx";
import { CODE_INPUT } from "@/components/gift_cards/GiftCardField.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { GiftCard } from "@/lib/gift_cards/card.ts";
import { lookUpBalance, lookUpSchema } from "@/lib/gift_cards/look_up.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { problemOf } from "@/web/admin/counter.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

// The code is posted, so that it is never part of an address.
export const handler = define.handlers({
  GET: (ctx) => show(ctx),

  async POST(ctx) {
    const { services: { db }, client } = ctx.state;
    const { values } = await readForm(ctx.req);
    const found = await orRefusal(() => lookUpBalance(db, client, parseInput(lookUpSchema, values).code));
    return await show(ctx, values.code, found);
  },
});

function show(ctx: Ctx, typed?: string, found?: GiftCard | Refusal): Promise<Response> {
  const { t } = ctx.state;
  const refusal = found instanceof Refusal ? found : undefined;
  const body = (
    <div class="medium stack">
      <PageHead
        title={t("Gift card balance")}
        lead={t("To spend a card, choose your seats and type its code when you pay.")}
      />
      {found && !(found instanceof Refusal) && <CardFace card={found} />}
      <form method="post" class="card stack">
        <Field
          name="code"
          label={t("Gift card code")}
          {...CODE_INPUT}
          required
          value={typed}
          error={refusal && problemOf(refusal)}
        />
        <div class="actions">
          <button type="submit" class="button primary">{t("Check the balance")}</button>
          <a class="button quiet" href="/">{t("See what's on")}</a>
        </div>
      </form>
    </div>
  );
  return renderPrivate(ctx, t("Gift card balance"), body, refusal);
}
