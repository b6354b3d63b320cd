import { addOnsOfEvent } from "@/web/admin/add_on_scopes.ts";
import { addOnCalls } from "@/web/api/add_ons.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers(addOnCalls(addOnsOfEvent));
