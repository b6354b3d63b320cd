import { staffMailing } from "@/web/admin/staff_mailing.ts";
import { mailingJson } from "@/web/api/mailing_shapes.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => Response.json(mailingJson((await staffMailing(ctx)).mailing)),
});
