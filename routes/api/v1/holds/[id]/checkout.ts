import { checkOut, checkoutSchema } from "@/lib/checkout/checkout.ts";
import { placedAnswer } from "@/web/api/json.ts";
import { screenGiftCards } from "@/web/buying/gift_card_field.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services, t } = ctx.state;
    const input = await readJson(ctx, checkoutSchema);
    if (input.giftCards) await screenGiftCards(ctx, input);
    return placedAnswer(services, await checkOut(services, [ctx.params.id], input, t.language));
  },
});
