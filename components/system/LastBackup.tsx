import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { BackupStatus } from "@/lib/backup/status.ts";
import { may, type Staff } from "@/lib/staff/staff.ts";
import { Ago } from "./Ago.tsx";

export function LastBackup({ status, staff }: { status: BackupStatus; staff: Staff }): JSX.Element {
  const t = useWords();
  const { folder, lastGood } = status;
  return (
    <p class="muted">
      {lastGood
        ? (
          <>
            {t("Last good backup:")} <Ago at={lastGood.takenAt} />.
          </>
        )
        : folder
        ? t("There is no good backup yet.")
        : t("Usher makes no backups of this database, since BACKUP_DIR is not set.")}{" "}
      {may(staff, "owner") && <a href="/admin/backups">{t("Backups")}</a>}
    </p>
  );
}
