import { list, type Message, msg, sentences } from "@/lib/i18n/message.ts";
import { fieldRefusal, invalidField, type Refusal } from "@/lib/platform/refusal.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import { readOffThread } from "@/lib/tables/off_thread.ts";
import { type Answers, asParameter, type Question } from "@/lib/tables/question.ts";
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
  /** An option as this asker would write it, such as `--step 2`. */
  spell(name: string, value: string): string;
  onProgress?(percent: number): void;
}

const WORKER = new URL("./plan_worker.ts", import.meta.url);
const MAX_NAMED_CHOICES = 4;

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
  if (doubts.length > 0) throw inDoubt(doubts, reading.problem, asker);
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

function inDoubt(questions: Question[], problem: Message | undefined, { spell }: Asker): Refusal {
  const texts = questions.map(({ option, text, value, choices }) => {
    const spelt = (value: string): string => spell(...asParameter(option, value));
    const offered = choices?.slice(0, MAX_NAMED_CHOICES)
      .map(({ value, label }) => msg("{option} for “{label}”", { option: spelt(value), label }));
    return sentences(
      text,
      offered
        ? msg("Answer with {options}.", { options: list(offered, "or") })
        : msg("Answer with {option}, changed as needed.", { option: spelt(value) }),
    );
  });
  const doubts = questions.map(({ option, value, choices }) => ({
    option: asParameter(option, value)[0],
    likeliest: asParameter(option, value)[1],
    choices: choices?.map(({ value }) => asParameter(option, value)[1]),
  }));
  const text = sentences(...texts, problem && msg("As it reads so far: {problem}", { problem }));
  return fieldRefusal("invalid", "invalid_plan", "plan", text, { doubts });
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
