import { venueScope } from "@/web/admin/plan_scopes.ts";
import { planChangeCalls } from "@/web/api/plan_change.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers(planChangeCalls(venueScope));
