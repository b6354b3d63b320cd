import { getOrder } from "@/lib/orders/read_order.ts";
import { noCardToPrint, ordersCardsPdf } from "@/lib/pdf/gift_card_pdf.ts";
import { define } from "@/web/http/define.ts";
import { sendFile } from "@/web/http/send_file.ts";

export const handler = define.handlers({
  async GET({ params, state: { services } }) {
    const pdf = await ordersCardsPdf(services, await getOrder(services.db, params.id));
    if (!pdf) throw noCardToPrint();
    return sendFile(pdf);
  },
});
