import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { BlockReport } from "@/lib/inventory/block_report.ts";
import { countNamed, type NamedBlock } from "@/lib/inventory/named_blocks.ts";
import { DateState } from "./BlockDates.tsx";
import { ReleaseButtons } from "./ReleaseButtons.tsx";
import { describeRelease } from "./wording.ts";

interface BlockTableProps {
  reports: BlockReport[];
  /** On a date's own page. */
  single?: boolean;
  /** Its own page, if this person may open that. */
  hrefOf(block: NamedBlock): string | undefined;
}

export function BlockTable({ reports, single, hrefOf }: BlockTableProps): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Blocks of seats")}>
      <thead>
        <tr>
          <th scope="col">{t("Block")}</th>
          <th scope="col" class="number">{t("Places")}</th>
          <th scope="col">{t("Released")}</th>
          <th scope="col">{t("State")}</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {reports.map(({ block, dates }) => {
          const href = hrefOf(block);
          return (
            <tr key={block.id}>
              <th scope="row">
                {href ? <a href={href}>{block.name}</a> : block.name}
                {single && <p class="hint nowrap">{block.showId ? t("Every date") : t("This date only")}</p>}
              </th>
              <td class="number">{t.number(countNamed(block.places))}</td>
              <td class="nowrap">{describeRelease(t, block.releaseMinutes)}</td>
              <td>
                {single
                  ? dates[0] && <DateState date={dates[0]} />
                  : <RunState block={block} dates={dates} />}
              </td>
              <td>
                <ReleaseButtons blockId={block.id} dates={dates} single={single} subject={block.name} />
              </td>
            </tr>
          );
        })}
      </tbody>
    </ScrollTable>
  );
}

function RunState({ dates }: BlockReport): JSX.Element {
  const t = useWords();
  const count = dates.filter(({ releasedBy }) => !releasedBy).length;
  const short = dates.filter(({ takenIds, missing }) => takenIds.length + missing > 0).length;
  return (
    <>
      <p class="nowrap">
        {t("Blocked on {count} of {total, plural, one {# date} other {# dates}}", {
          count,
          total: dates.length,
        })}
      </p>
      {short > 0 && (
        <p class="hint">
          {t("Places are sold or missing on {short, plural, one {# date} other {# dates}}", { short })}
        </p>
      )}
    </>
  );
}
