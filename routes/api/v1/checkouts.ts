import { basketCheckoutSchema, checkOut } from "@/lib/checkout/checkout.ts";
import { placedAnswer } from "@/web/api/json.ts";
import { screenGiftCards } from "@/web/buying/gift_card_field.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services, t } = ctx.state;
    const { holds, ...input } = await readJson(ctx, basketCheckoutSchema);
    await screenGiftCards(ctx, input);
    return placedAnswer(services, await checkOut(services, holds, input, t.language));
  },
});
