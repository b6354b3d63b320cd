import { planChangeHandlers } from "@/web/admin/plan_change.tsx";
import { eventScope } from "@/web/admin/plan_scopes.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers(planChangeHandlers(eventScope));
