import { planChangeHandlers } from "@/web/admin/plan_change.tsx";
import { venueScope } from "@/web/admin/plan_scopes.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers(planChangeHandlers(venueScope));
