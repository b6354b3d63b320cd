import { codesOfShow } from "@/web/admin/promo_scopes.ts";
import { batchFileCall } from "@/web/api/promo_calls.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers(batchFileCall(codesOfShow));
