import { define } from "@/web/define.ts";

export const handler = define.handlers({
  GET: () => Response.json({ status: "ok" }),
});
