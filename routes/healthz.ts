import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: () => Response.json({ status: "ok" }),
});
