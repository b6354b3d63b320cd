import { receiptPdf } from "@/lib/pdf/document_pdfs.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { define } from "@/web/http/define.ts";
import { sendFile } from "@/web/http/send_file.ts";

export const handler = define.handlers({
  async GET({ params, state: { services } }) {
    return sendFile(await receiptPdf(services, await getOrder(services.db, params.id)));
  },
});
