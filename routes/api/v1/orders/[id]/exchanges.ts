import { exchangeSchema, exchangeTickets } from "@/lib/checkout/check_out_exchange.ts";
import { placedAnswer } from "@/web/api/json.ts";
import { screenGiftCards } from "@/web/buying/gift_card_field.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services } = ctx.state;
    const input = await readJson(ctx, exchangeSchema);
    await screenGiftCards(ctx, input);
    const key = ctx.req.headers.get("idempotency-key");
    const { order, created } = await exchangeTickets(services, ctx.params.id, input, key);
    return placedAnswer(services, { order, created: created || !!key });
  },
});
