import { codesOfShow } from "@/web/admin/promo_scopes.ts";
import { promoListCalls } from "@/web/api/promo_calls.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers(promoListCalls(codesOfShow));
