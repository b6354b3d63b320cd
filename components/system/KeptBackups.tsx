import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Kept } from "@/lib/backup/status.ts";
import { msg, time } from "@/lib/i18n/message.ts";

export const REASONS = {
  nightly: msg("Nightly"),
  asked: msg("Asked for"),
  upgrade: msg("Before an upgrade"),
};

export function KeptBackups({ kept, timeZone }: { kept: Kept[]; timeZone: string }): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Backups that are kept")}>
      <thead>
        <tr>
          <th scope="col">{t("Taken")}</th>
          <th scope="col">{t("Trial restore")}</th>
          <th scope="col">{t("Kind")}</th>
          <th scope="col" class="number">{t("Orders")}</th>
          <th scope="col" class="number">{t("Size")}</th>
          <th scope="col">{t("File")}</th>
        </tr>
      </thead>
      <tbody>
        {kept.map(({ id, takenAt, checkedAt, problem, reason, orders, bytes, name }) => (
          <tr key={id}>
            <th scope="row" class="nowrap">{t("{time}", { time: time(takenAt, timeZone, "short") })}</th>
            <td>
              {checkedAt
                ? <Badge tone="success">{t("Passed")}</Badge>
                : problem
                ? <Badge tone="danger">{t("Not passed")}</Badge>
                : <Badge>{t("Waiting")}</Badge>}
            </td>
            <td class="nowrap">{t(REASONS[reason])}</td>
            <td class="number">{orders !== null && t("{count, number}", { count: orders })}</td>
            <td class="number nowrap">{t("{size, number} MB", { size: Math.ceil(bytes / 1e5) / 10 })}</td>
            <td class="nowrap">
              <code>{name}</code>
            </td>
          </tr>
        ))}
      </tbody>
    </ScrollTable>
  );
}
