import { STANDARD_CSV } from "@/lib/reports/csv.ts";
import { sendCustomersCsv } from "@/web/admin/customers.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({ GET: (ctx) => sendCustomersCsv(ctx, STANDARD_CSV) });
