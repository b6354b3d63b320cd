import { buyGiftCard, cardPurchaseSchema } from "@/lib/checkout/buy_gift_card.ts";
import { placedAnswer } from "@/web/api/json.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services, client, t } = ctx.state;
    const input = await readJson(ctx, cardPurchaseSchema);
    const key = `${client} ${ctx.req.headers.get("idempotency-key") ?? crypto.randomUUID()}`;
    return placedAnswer(services, await buyGiftCard(services, input, t.language, key));
  },
});
