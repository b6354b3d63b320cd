import { itemsOf, ratesOf } from "@/lib/documents/items.ts";
import { documentsOf } from "@/lib/documents/read_documents.ts";
import { documentJson } from "@/web/api/document_shapes.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { order } = await staffsOrder(ctx, "box_office");
    const { reference, currency } = order;
    const items = (await documentsOf(ctx.state.services.db.sql, order)).map((document) =>
      documentJson({ ...document, reference, currency, rates: ratesOf(itemsOf({ order, document })) })
    );
    return Response.json({ items });
  },
});
