import { type Message, msg } from "@/lib/i18n/message.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { requireModestShape } from "./import/parse_json.ts";
import { PlanError } from "./import/plan_error.ts";
import { readPlan } from "./import/read_plan.ts";
import type { Plan } from "./plan.ts";
import { checkPlan, shapeOfPlan } from "./plan_schema.ts";

export interface AcceptedPlan {
  plan: Plan;
  warnings: Message[];
}

/** A file's plan, or a refusal that names the mistake. */
export function acceptPlanFile(bytes: Uint8Array): Promise<AcceptedPlan> {
  return Promise.try(readPlan, bytes).catch(refuse);
}

/** The same for the JSON that the editor sends. */
export function acceptDrawing(json: string): AcceptedPlan {
  try {
    requireModestShape(json);
    return checkPlan(JSON.parse(json));
  } catch (error) {
    return refuse(
      error instanceof SyntaxError ? new PlanError(msg("Draw at least one section first.")) : error,
    );
  }
}

/** What the editor sent, to open it with again after a refusal, even if it breaks a rule. */
export function keptDrawing(json = ""): Plan | null {
  try {
    requireModestShape(json);
    return shapeOfPlan(JSON.parse(json));
  } catch {
    return null;
  }
}

/** The plan's own name, or else the file's without its ending. */
export function suggestVenueName(plan: Plan, fileName: string): string {
  const stem = fileName.replace(/(\.pretix)?\.\w+$/, "").replace(/[\s_\p{Cc}-]+/gu, " ").trim().slice(0, 200);
  return plan.name || stem.toWellFormed().replace(/^./u, (first) => first.toUpperCase());
}

function refuse(error: unknown): never {
  throw error instanceof PlanError ? invalidField("plan", error.text, "invalid_plan") : error;
}
