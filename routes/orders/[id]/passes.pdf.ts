import { getOrder } from "@/lib/orders/read_order.ts";
import { passesPdf } from "@/lib/pdf/pdfs.ts";
import { define } from "@/web/http/define.ts";
import { sendFile } from "@/web/http/send_file.ts";

export const handler = define.handlers({
  async GET({ params, state: { services } }) {
    return sendFile(await passesPdf(services, await getOrder(services.db, params.id)));
  },
});
