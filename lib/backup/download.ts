import { join } from "node:path";
import { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { confirmPassword } from "@/lib/staff/account.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import type { SignedIn } from "@/lib/staff/staff.ts";
import { type BackupServices, backupStatus } from "./status.ts";

/** Without `backup`, the last good one. */
export const downloadSchema = z.object({ backup: z.string().optional(), current: z.string().optional() });

export interface Download {
  name: string;
  bytes: number;
  body: ReadableStream<Uint8Array>;
}

/** The file holds every buyer's details and the signing keys, so being signed in is not enough. */
export async function downloadBackup(
  services: BackupServices,
  me: SignedIn,
  input: z.output<typeof downloadSchema>,
): Promise<Download> {
  await confirmPassword(services.db, me, input);
  const { folder, kept, lastGood } = await backupStatus(services);
  const backup = input.backup ? kept.find(({ id }) => id === input.backup) : lastGood;
  if (!folder || !backup) throw notFound(msg("That backup is no longer here. Choose another."));
  const { name, bytes } = backup;
  await services.db.transaction(
    { actor: me },
    (tx) => recordAct(tx, { action: "downloaded", kind: "backup", subject: name }),
  );
  return { name, bytes, body: (await Deno.open(join(folder, name))).readable };
}
