import { planChangeHandlers } from "@/web/admin/plan_change.tsx";
import { showScope } from "@/web/admin/plan_scopes.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers(planChangeHandlers(showScope));
