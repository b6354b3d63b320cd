import { holdersPdf } from "@/lib/messages/documents/pdfs.ts";
import { define } from "@/web/define.ts";
import { sendFile } from "@/web/send_file.ts";

export const handler = define.handlers({
  async GET({ params, state: { services } }) {
    return sendFile(await holdersPdf(services, params.key));
  },
});
