import { cardSaleSchema, sellGiftCard } from "@/lib/checkout/buy_gift_card.ts";
import { placedAnswer } from "@/web/api/json.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "box_office");
    const { services, t } = ctx.state;
    const input = await readJson(ctx, cardSaleSchema);
    const key = ctx.req.headers.get("idempotency-key") ?? crypto.randomUUID();
    return placedAnswer(services, await sellGiftCard(services, staff, input, t.language, key));
  },
});
