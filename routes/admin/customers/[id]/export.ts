import { sendCustomerExport } from "@/web/admin/customers.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({ GET: sendCustomerExport });
