import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { BlockOnDate } from "@/lib/inventory/block_report.ts";

interface ReleaseButtonsProps {
  blockId: number;
  /** Those that the buttons act on. */
  dates: BlockOnDate[];
  /** They act on the only date, whatever page they are on. */
  single?: boolean;
  /** Tells them from their neighbours in a table. */
  subject: string;
}

export function ReleaseButtons({ blockId, dates, single, subject }: ReleaseButtonsProps): JSX.Element {
  const t = useWords();
  const button = (intent: string, label: string): JSX.Element => (
    <button
      type="submit"
      name="intent"
      value={intent}
      class="button small"
      aria-label={t("{action}: {subject}", { action: label, subject })}
    >
      {label}
    </button>
  );
  const mayReturn = dates.some(({ releasedBy, releasesAt, missing }) =>
    (releasedBy || missing > 0) && !(releasesAt && releasesAt <= new Date())
  );
  return (
    <form method="post" class="cluster">
      <input type="hidden" name="blockId" value={blockId} />
      {single && dates[0] && <input type="hidden" name="eventId" value={dates[0].event.id} />}
      {dates.some(({ releasedBy }) => !releasedBy) &&
        button("releaseBlock", single ? t("Release") : t("Release on all dates"))}
      {mayReturn && button("blockAgain", single ? t("Block again") : t("Block again on all dates"))}
    </form>
  );
}
