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
          <th scope="col">{t("State")}</th>
        </tr>
      </thead>
      <tbody>
        {reports.map(({ block, dates }) => {
          const href = hrefOf(block);
          return (
            <tr key={block.id}>
              <th scope="row">
                {href ? <a href={href}>{block.name}</a> : block.name}
                <p class="hint">
                  {t("{count, plural, one {# place} other {# places}}", { count: countNamed(block.places) })}
                  {single && ` · ${block.showId ? t("Every date") : t("This date only")}`}
                </p>
                <p class="hint">{describeRelease(t, block.releaseMinutes)}</p>
              </th>
              <td>
                <div class="spread">
                  <div>
                    {single
                      ? dates[0] && <DateState date={dates[0]} />
                      : <RunState block={block} dates={dates} />}
                  </div>
                  <ReleaseButtons blockId={block.id} dates={dates} single={single} subject={block.name} />
                </div>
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
      <p>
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
