import { lookUpBalance, lookUpSchema } from "@/lib/gift_cards/look_up.ts";
import { balanceShape } from "@/web/api/gift_cards.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services: { db }, client } = ctx.state;
    const { code } = await readJson(ctx, lookUpSchema);
    return Response.json(balanceShape.parse(await lookUpBalance(db, client, code)));
  },
});
