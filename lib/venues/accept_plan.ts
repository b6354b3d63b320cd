import type { Message } from "@/lib/i18n/message.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { inDoubt, type Spell } from "@/lib/tables/doubts.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import { readOffThread } from "@/lib/tables/off_thread.ts";
import type { Answers } from "@/lib/tables/question.ts";
import { requireModestShape } from "./import/json/parse_json.ts";
import type { Plan } from "./plan.ts";
import { shapeOfPlan } from "./plan_schema.ts";
import type { PlanText } from "./plan_text.ts";
import type { PlanReading, PlanSource } from "./plan_worker.ts";

export interface AcceptedPlan {
  plan: PlanText;
  warnings: Message[];
}

interface Asker {
  answers: Answers;
  spell: Spell;
  onProgress?(percent: number): void;
}

const WORKER = new URL("./plan_worker.ts", import.meta.url);

/** Reads off the request thread. `load` is called when its turn has come. */
export function readPlanSource(
  load: () => PlanSource | Promise<PlanSource>,
  onProgress?: (percent: number) => void,
): Promise<PlanReading> {
  return readOffThread<PlanSource, PlanReading>(WORKER, load, onProgress).catch((error) => {
    if (error instanceof FileError) return { problem: error.text, warnings: [], questions: [] };
    throw error;
  });
}

/** A file's plan, or a refusal that names the mistake, or each doubt and the option that settles it. */
export async function acceptPlanFile(bytes: Uint8Array, asker: Asker): Promise<AcceptedPlan> {
  const reading = await readPlanSource(() => ({ bytes, answers: asker.answers }), asker.onProgress);
  const doubts = reading.questions.filter(({ open }) => open);
  if (doubts.length > 0) throw inDoubt("invalid_plan", "plan", doubts, reading.problem, asker.spell);
  return accepted(reading);
}

/** The same for the JSON that the editor sends. */
export async function acceptDrawing(drawing: string): Promise<AcceptedPlan> {
  return accepted(await readPlanSource(() => ({ drawing })));
}

function accepted({ plan, problem, warnings }: PlanReading): AcceptedPlan {
  if (!plan) throw invalidField("plan", problem!, "invalid_plan");
  return { plan, warnings };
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

/** A file's name without its ending, for a plan that has no name of its own. */
export function nameFromFile(fileName: string): string {
  const stem = fileName.replace(/(\.pretix)?\.\w+$/, "").replace(/[\s_\p{Cc}-]+/gu, " ").trim().slice(0, 200);
  return stem.toWellFormed().replace(/^./u, (first) => first.toUpperCase());
}
