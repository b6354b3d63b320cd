import { isUuid } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";

/** For its later mail and its tickets. Documents already issued stay as they are. */
export async function setOrderLanguage({ db }: Platform, id: string, language: string): Promise<void> {
  if (!isUuid(id)) return;
  await db.transaction(
    { idempotent: true },
    (tx) => tx`update orders set language = ${language} where id = ${id} and language <> ${language}`,
  );
}
