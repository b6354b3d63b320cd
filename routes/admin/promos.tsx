import { codesOfEverything } from "@/web/admin/promo_scopes.ts";
import { promosPage } from "@/web/admin/promos_page.tsx";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers(promosPage(codesOfEverything));
