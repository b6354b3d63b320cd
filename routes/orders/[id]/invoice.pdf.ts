import { getOrder } from "@/lib/orders/read_order.ts";
import { invoicePdf } from "@/lib/pdf/document_pdfs.ts";
import { define } from "@/web/http/define.ts";
import { sendFile } from "@/web/http/send_file.ts";

export const handler = define.handlers({
  async GET({ params, state: { services } }) {
    return sendFile(await invoicePdf(services, await getOrder(services.db, params.id)));
  },
});
