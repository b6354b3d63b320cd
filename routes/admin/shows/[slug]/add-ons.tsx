import { addOnsOfShow } from "@/web/admin/add_on_scopes.ts";
import { addOnsPage } from "@/web/admin/add_ons_page.tsx";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers(addOnsPage(addOnsOfShow));
