import type { CustomersImported, ImportedCustomer } from "@/lib/customers/import_customers.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { notFound, type Refusal } from "@/lib/platform/refusal.ts";
import type { Asked } from "@/lib/tables/question.ts";
import type { BookedTicket, FileReading } from "../booked.ts";
import type { ImportOutcome, ImportTarget } from "../outcome.ts";

/** What a file would do or has done, with the first of its records to show how it was read. */
export interface UploadResult extends FileReading {
  /** Its lists are cut to what a page can show, and the counts say how long they were. */
  bookings?: ImportOutcome & {
    problemCount: number;
    cancelledSinceCount: number;
    paidSinceCount: number;
    first: BookedTicket[];
    currency: string;
  };
  customers?: CustomersImported & { first: ImportedCustomer[] };
}

/** A file between its upload and its import, and for a day afterwards what came of it. */
export interface Upload extends UploadResult, Omit<Asked, "sample"> {
  id: string;
  /** Null for a file of customers. */
  target: ImportTarget | null;
  fileName: string;
  stage: "preview" | "importing" | "done";
  /** In per cent, while it is being read or imported. */
  progress: number | null;
}

/** The work reports every second, so after this long its process has stopped. */
export const SILENCE_SECONDS = 60;
export const INTERRUPTED = msg(
  "The work was interrupted. Read the file again: whatever was imported will not be doubled.",
);

export async function getUpload(db: Database, id: string): Promise<Upload> {
  if (!isUuid(id)) throw uploadGone();
  // As text, since the driver would rename the keys of JSON, and some are a file's own words.
  const [row] = await db.sql<
    (Upload & { answerText: string; resultText: string | null; isSilent: boolean })[]
  >`
    select id, target, file_name, stage, reading, progress, answers::text as answer_text, result::text as result_text,
      progress_at < now() - make_interval(secs => ${SILENCE_SECONDS}) as is_silent
    from import_uploads where id = ${id}`;
  if (!row) throw uploadGone();
  const { answerText, resultText, isSilent, ...rest } = row;
  const upload = { ...rest, answers: JSON.parse(answerText), warnings: [], questions: [] };
  if (row.progress === null) return { ...upload, ...JSON.parse(resultText!) };
  return isSilent ? { ...upload, stage: "preview", progress: null, problem: INTERRUPTED } : upload;
}

/** Whether it can be imported as it is read now. */
export function isSettled({ stage, progress, problem, questions }: Upload): boolean {
  return stage === "preview" && progress === null && !problem && !questions.some(({ open }) => open);
}

export async function discardUpload(db: Database, id: string): Promise<void> {
  await db.sql`delete from import_uploads where id = ${id} and stage <> 'importing'`;
}

export async function forgetOldUploads(sql: Reader): Promise<void> {
  await sql`delete from import_uploads where created_at < now() - interval '1 day'`;
}

export function uploadGone(): Refusal {
  return notFound(msg("This file is no longer here. Uploads are kept for a day; upload it again."));
}
