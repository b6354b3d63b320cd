import { msg } from "@/lib/i18n/message.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { briefly, joinParts, partsOf } from "@/lib/tables/kept_file.ts";
import type { Answers } from "@/lib/tables/question.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import type { ImportTarget } from "../outcome.ts";
import { type Attempt, tryFile } from "./try_file.ts";
import {
  getUpload,
  INTERRUPTED,
  isSettled,
  SILENCE_SECONDS,
  type Upload,
  type UploadResult,
} from "./uploads.ts";

export interface NewUpload {
  target: ImportTarget | null;
  fileName: string;
  bytes: Uint8Array;
}

type Work = Pick<Upload, "id" | "target" | "reading" | "answers">;

const MAX_KEPT = 20;
const REPORT_MS = 1_000;

/** Stores a file and begins its preview. Returns the upload's id. */
export async function uploadList(
  services: OrderServices,
  actor: Actor,
  { target, fileName, bytes }: NewUpload,
): Promise<string> {
  const name = fileName.slice(0, 200).toWellFormed().replace(/\p{Cc}/gu, " ");
  const id = await services.db.transaction({ actor }, async (tx) => {
    await tx`
      delete from import_uploads
      where progress is null and id in (select id from import_uploads order by created_at desc offset ${
      MAX_KEPT - 1
    })`;
    const [{ id }] = await tx<{ id: string }[]>`
      insert into import_uploads (target, file_name) values (${
      target && JSON.stringify(target)
    }::text::json, ${name})
      returning id`;
    for (const [part, piece] of partsOf(bytes)) {
      await tx`insert into import_file_parts (upload_id, part, bytes) values (${id}, ${part}, ${piece})`;
    }
    return id;
  });
  await briefly(
    work(services, actor, { id, target, reading: 1, answers: {} }, { dryRun: true }),
    bytes.length,
  );
  return id;
}

/** Previews the file again, with these answers. */
export function answerUpload(
  services: OrderServices,
  actor: Actor,
  upload: Upload,
  answers: Answers,
): Promise<void> {
  return begin(services, actor, { ...upload, answers }, { dryRun: true });
}

/** Imports the file as it was read in `reading`, which staff were looking at. A second click does nothing. */
export async function confirmUpload(
  services: OrderServices,
  actor: Actor,
  id: string,
  reading: number,
  options: Omit<Attempt["options"], "dryRun">,
): Promise<void> {
  const upload = await getUpload(services.db, id);
  if (upload.stage !== "preview") return;
  if (upload.reading !== reading || !isSettled(upload)) {
    throw new Refusal(
      "conflict",
      "import_unsettled",
      msg("The preview has changed, or still has a question to answer. Check it, and import again."),
    );
  }
  if (upload.bookings?.problemCount && !options.leaveOut) {
    throw new Refusal(
      "invalid",
      "invalid_bookings",
      msg(
        "Some lines cannot be imported. Correct the file, or tick the box to import the rest without them.",
      ),
    );
  }
  await begin(services, actor, upload, options);
}

/** Of two requests that saw the same reading, one begins. */
async function begin(
  services: OrderServices,
  actor: Actor,
  upload: Work,
  options: Attempt["options"],
): Promise<void> {
  const { id, answers } = upload;
  const [row] = await services.db.sql<{ reading: number; size: number }[]>`
    update import_uploads set reading = reading + 1, progress = 0, progress_at = now(), result = null,
      stage = ${options.dryRun ? "preview" : "importing"}, answers = ${JSON.stringify(answers)}::text::json
    where id = ${id} and reading = ${upload.reading} and (stage = 'preview'
      or stage = 'importing' and progress_at < now() - make_interval(secs => ${SILENCE_SECONDS}))
    returning reading, (select sum(length(bytes))::integer from import_file_parts where upload_id = ${id}) as size`;
  if (row) await briefly(work(services, actor, { ...upload, reading: row.reading }, options), row.size);
}

/** Outlives its request, so it never rejects. If it cannot even store a failure, its silence shows one. */
async function work(
  services: OrderServices,
  actor: Actor,
  { id, target, reading, answers }: Work,
  options: Attempt["options"],
): Promise<void> {
  const { db, log } = services;
  const fail = (error: unknown): void => log.error("an import failed", { error });
  let percent = 0;
  const reporter = setInterval(() => {
    db.sql`
      update import_uploads set progress = ${Math.floor(percent)}, progress_at = now()
      where id = ${id} and reading = ${reading} and progress is not null`
      .catch((error) => log.debug("an import's progress was not stored", { error }));
  }, REPORT_MS);
  const load = (): Promise<Uint8Array> =>
    joinParts((part) =>
      db.sql<
        { bytes: Uint8Array }[]
      >`select bytes from import_file_parts where upload_id = ${id} and part = ${part}`
    );
  const result = await tryFile(services, {
    actor,
    target,
    load,
    answers,
    options,
    onProgress: (now) => percent = now,
  })
    .catch((error): UploadResult => {
      if (!(error instanceof Refusal)) fail(error);
      return { problem: error instanceof Refusal ? error.text : INTERRUPTED, warnings: [], questions: [] };
    });
  clearInterval(reporter);
  const isDone = !options.dryRun && !result.problem && !result.questions.some(({ open }) => open);
  // The file's own words go with the file.
  const kept = isDone ? { ...result, sample: undefined, questions: [] } : result;
  await db.transaction({}, async (tx) => {
    await tx`
      update import_uploads set progress = null, stage = ${isDone ? "done" : "preview"}, result = ${
      JSON.stringify(kept)
    }::text::json
      where id = ${id} and reading = ${reading}`;
    if (isDone) await tx`delete from import_file_parts where upload_id = ${id}`;
  }).catch(fail);
}
