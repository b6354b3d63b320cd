import { holdersPdf } from "@/lib/pdf/pdfs.ts";
import { define } from "@/web/http/define.ts";
import { sendFile } from "@/web/http/send_file.ts";

export const handler = define.handlers({
  async GET({ params, state: { services, t } }) {
    return sendFile(await holdersPdf(services, params.key, t));
  },
});
