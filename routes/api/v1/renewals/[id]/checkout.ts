import { renew, renewSchema } from "@/lib/renewals/answer.ts";
import { placedAnswer } from "@/web/api/json.ts";
import { screenGiftCards } from "@/web/buying/gift_card_field.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services, t } = ctx.state;
    const input = await readJson(ctx, renewSchema);
    await screenGiftCards(ctx, input);
    return placedAnswer(services, await renew(services, ctx.params.id, input, t.language));
  },
});
