import { cardsOfOrder } from "@/lib/gift_cards/read_cards.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { codedCardJson } from "@/web/api/gift_cards.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET({ params, state: { services: { db } } }) {
    const { id } = await getOrder(db, params.id);
    return Response.json({ items: (await cardsOfOrder(db.sql, id)).map(codedCardJson) });
  },
});
