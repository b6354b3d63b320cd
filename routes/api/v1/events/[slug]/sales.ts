import { saleAnswer } from "@/web/api/sale_answer.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    return await saleAnswer(ctx, staff, event);
  },
});
