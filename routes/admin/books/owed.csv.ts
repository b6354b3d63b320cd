import { downloadBookFile } from "@/web/admin/books.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({ GET: (ctx) => downloadBookFile(ctx, "owed.csv") });
