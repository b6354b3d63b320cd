import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { Answers, Question, Sample } from "@/lib/tables/question.ts";
import { openPlan } from "./open_plan.ts";
import type { Plan } from "./plan.ts";
import type { PlanText } from "./plan_text.ts";

/** Waits in the database between upload and confirmation, so any process can draw it and no file is sent twice. */
export interface PlanPreview {
  id: string;
  /** The venue whose plan it would replace, and the version that staff had open. */
  venueId: number | null;
  venueVersion: number | null;
  name: string;
  pasted: string;
  /** How many times its file has been read. */
  reading: number;
  /** In per cent, while it is being read. */
  progress: number | null;
  answers: Answers;
  questions: Question[];
  sample: Sample | null;
  warnings: Message[];
  problem: Message | null;
}

/** A reading reports every second, so after this long its process has stopped. */
const SILENCE_SECONDS = 30;
const BYTES_A_SEAT = 250;
const LOADED = { ttlMs: 60_000, bytes: (plan: Plan | null) => (plan?.seats.length ?? 0) * BYTES_A_SEAT };

export const INTERRUPTED = msg("The reading was interrupted. Try it again.");

export async function getPreview({ db }: Platform, id: string): Promise<PlanPreview> {
  if (!isUuid(id)) throw previewGone();
  const [row] = await db.sql<(PlanPreview & { isSilent: boolean; answerText: string })[]>`
    select id, venue_id, venue_version, name, pasted, reading, progress, answers::text as answer_text, questions, sample,
      warnings, problem, progress_at < now() - make_interval(secs => ${SILENCE_SECONDS}) as is_silent
    from plan_previews where id = ${id}`;
  if (!row) throw previewGone();
  const { isSilent, answerText, ...rest } = row;
  const preview = { ...rest, answers: JSON.parse(answerText) };
  return isSilent && preview.progress !== null
    ? { ...preview, progress: null, problem: INTERRUPTED }
    : preview;
}

/** Null while it is being read, and if that failed. */
export async function getPreviewPlan({ cache, db }: Platform, preview: PlanPreview): Promise<Plan | null> {
  const { id, reading, progress, problem } = preview;
  if (progress !== null || problem) return null;
  return await cache.get(`previews/${id}/${reading}`, LOADED, async () => {
    const [row] = await db.sql<{ json: string | null }[]>`
      select data::text as json from plan_previews where id = ${id} and reading = ${reading}`;
    return row?.json ? await openPlan(row.json) : null;
  });
}

/** The plan to save, once nothing about it is in doubt. `reading` is the one that staff were looking at. */
export async function getSettledPreview(
  { db }: Platform,
  id: string,
  reading?: number,
): Promise<{ venueId: number | null; plan: PlanText }> {
  if (!isUuid(id)) throw previewGone();
  const [row] = await db.sql<(Pick<PlanPreview, "venueId" | "questions" | "reading"> & PlanText)[]>`
    select venue_id, questions, reading, data::text as json, place_count from plan_previews where id = ${id}`;
  if (!row) throw previewGone();
  if (!row.json || row.questions.some(({ open }) => open) || row.reading !== (reading ?? row.reading)) {
    const text = msg("The plan has changed, or still has a question to answer. Check it, and save again.");
    throw new Refusal("conflict", "plan_unsettled", text);
  }
  return { venueId: row.venueId, plan: { json: row.json, placeCount: row.placeCount } };
}

/** Only one confirmation gets past this, so a double click makes one venue. */
export async function usePreview(tx: Tx, { cache }: Platform, id: string): Promise<void> {
  const { count } = await tx`delete from plan_previews where id = ${id}`;
  if (count === 0) throw previewGone();
  await cache.drop(tx, `previews/${id}`);
}

export function previewGone(): Refusal {
  const message = msg(
    "This preview has been saved already, or has expired. " +
      "Look under Venues, or upload the plan again.",
  );
  return new Refusal("missing", "not_found", message);
}
