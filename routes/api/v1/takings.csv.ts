import { STANDARD_CSV } from "@/lib/reports/csv.ts";
import { sendBookFile } from "@/web/admin/books.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({ GET: (ctx) => sendBookFile(ctx, "takings.csv", STANDARD_CSV) });
