import type { Actor } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { briefly, joinParts, partsOf } from "@/lib/tables/kept_file.ts";
import type { Answers } from "@/lib/tables/question.ts";
import { readPlanSource } from "./accept_plan.ts";
import type { PlanReading } from "./plan_worker.ts";
import { getPreview, INTERRUPTED, type PlanPreview, previewGone } from "./previews.ts";

export interface PlanUpload extends Pick<PlanPreview, "venueId" | "venueVersion" | "name" | "pasted"> {
  bytes: Uint8Array;
  /** Staff want to say what the columns hold, even if the reader finds a mistake and no doubt. */
  keepIfFaulty?: boolean;
}

const MAX_KEPT = 20;
const REPORT_MS = 1_000;

/** Stores a file and begins to read it. Returns the preview's id, or refuses a mistake that is found at once. */
export async function uploadPlan(platform: Platform, actor: Actor, upload: PlanUpload): Promise<string> {
  const { venueId, venueVersion, name, pasted, bytes } = upload;
  const id = await platform.db.transaction({ actor }, async (tx) => {
    await tx`
      delete from plan_previews where created_at < now() - interval '1 day'
        or id in (select id from plan_previews order by created_at desc offset ${MAX_KEPT - 1})`;
    const [{ id }] = await tx<{ id: string }[]>`
      insert into plan_previews (venue_id, venue_version, name, warnings, pasted, progress)
      values (${venueId}, ${venueVersion}, ${name}, '[]', ${pasted.replaceAll("\0", "")}, 0) returning id`;
    for (const [part, piece] of partsOf(bytes)) {
      await tx`insert into plan_file_parts (preview_id, part, bytes) values (${id}, ${part}, ${piece})`;
    }
    return id;
  });
  await briefly(read(platform, id, 1, {}), bytes.length);
  const { problem, questions } = await getPreview(platform, id);
  if (!problem || upload.keepIfFaulty || questions.some(({ open }) => open)) return id;
  await platform.db.sql`delete from plan_previews where id = ${id}`;
  throw invalidField("plan", problem, "invalid_plan");
}

/** Reads a preview's file again, with these answers. */
export async function answerPreview(platform: Platform, id: string, answers: Answers): Promise<void> {
  const [row] = await platform.db.sql<{ reading: number; size: number }[]>`
    update plan_previews set reading = reading + 1, progress = 0, progress_at = now(), data = null, problem = null,
      answers = ${JSON.stringify(answers)}::text::json
    where id = ${id} and exists (select from plan_file_parts where preview_id = ${id})
    returning reading, (select sum(length(bytes))::integer from plan_file_parts where preview_id = ${id}) as size`;
  if (!row) throw previewGone();
  await briefly(read(platform, id, row.reading, answers), row.size);
}

/** Outlives its request, so it never rejects. If it cannot even store a failure, its silence shows one. */
async function read(platform: Platform, id: string, reading: number, answers: Answers): Promise<void> {
  const { db, log } = platform;
  const fail = (error: unknown): void => log.error("a plan could not be read", { error });
  let percent = 0;
  const reporter = setInterval(() => {
    db.sql`
      update plan_previews set progress = ${percent}, progress_at = now()
      where id = ${id} and reading = ${reading} and progress is not null`
      .catch((error) => log.debug("a plan's progress was not stored", { error }));
  }, REPORT_MS);
  const result = await readPlanSource(
    async () => ({ bytes: await fileOf(platform, id), answers }),
    (now) => percent = now,
  )
    .catch((error): PlanReading => {
      if (!(error instanceof Refusal)) fail(error);
      return { problem: error instanceof Refusal ? error.text : INTERRUPTED, warnings: [], questions: [] };
    });
  clearInterval(reporter);
  await store(platform, id, reading, result).catch(fail);
}

function fileOf({ db }: Platform, id: string): Promise<Uint8Array> {
  return joinParts((part) =>
    db.sql<
      { bytes: Uint8Array }[]
    >`select bytes from plan_file_parts where preview_id = ${id} and part = ${part}`
  );
}

function store({ db }: Platform, id: string, reading: number, result: PlanReading): Promise<void> {
  const { plan, problem, warnings, questions, sample } = result;
  const json = (value: unknown): string | null => value === undefined ? null : JSON.stringify(value);
  return db.transaction({}, async (tx) => {
    await tx`
      update plan_previews set progress = null, data = ${plan?.json ?? null}::text::json,
        place_count = ${plan?.placeCount ?? null}, name = coalesce(${plan?.name ?? null}, name),
        warnings = ${json(warnings)}::text::json, questions = ${json(questions)}::text::json,
        sample = ${json(sample)}::text::json, problem = ${json(problem)}::text::json
      where id = ${id} and reading = ${reading}`;
  });
}
