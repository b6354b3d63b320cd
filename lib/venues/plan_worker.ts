import { type Message, msg } from "@/lib/i18n/message.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import type { Answers, Question, Sample } from "@/lib/tables/question.ts";
import { Reading } from "@/lib/tables/reading.ts";
import { serveReading } from "@/lib/tables/serve_reading.ts";
import { requireModestShape } from "./import/json/parse_json.ts";
import { readPlan } from "./import/read_plan.ts";
import { type PlanText, planText } from "./plan_text.ts";
import { checkPlan } from "./plan_schema.ts";

export type PlanSource = { bytes: Uint8Array; answers: Answers } | { drawing: string };

/** It has either a plan or a problem, and with either it may have open questions. */
export interface PlanReading {
  plan?: PlanText;
  problem?: Message;
  warnings: Message[];
  questions: Question[];
  sample?: Sample;
}

serveReading((source: PlanSource, onProgress): PlanReading => {
  const reading = new Reading("answers" in source ? source.answers : {}, onProgress);
  const asked = (): Pick<PlanReading, "questions" | "sample"> => ({
    questions: reading.questions,
    sample: reading.sample,
  });
  try {
    const { plan, keys } = "bytes" in source
      ? { plan: readPlan(source.bytes, reading), keys: undefined }
      : checkPlan(parseDrawing(source.drawing));
    reading.advance(85, 95);
    return {
      plan: { ...planText(plan), ...keys && { keys } },
      warnings: reading.warnings.list(),
      ...asked(),
    };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { problem: error.text, warnings: [], ...asked() };
  }
});

function parseDrawing(json: string): unknown {
  requireModestShape(json);
  try {
    return JSON.parse(json);
  } catch {
    throw new FileError(msg("Draw at least one section first."));
  }
}
