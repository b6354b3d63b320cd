import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import StaffMap, { type StaffMapProps } from "@/islands/StaffMap.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { BlockReport } from "@/lib/inventory/block_report.ts";
import { countNamed } from "@/lib/inventory/named_blocks.ts";
import { BlockDates } from "./BlockDates.tsx";
import { BlockFields, type BlockFieldsProps } from "./BlockFields.tsx";
import { ReleaseButtons } from "./ReleaseButtons.tsx";

interface BlockPageProps extends BlockReport, BlockFieldsProps {
  /** The date on whose plan places are chosen. */
  shown: Event;
  /** One date for each other plan that the show has. */
  otherPlans: Event[];
  map: StaffMapProps;
}

/** One block: its places, its dates and its settings. */
export function BlockPage({ block, dates, shown, otherPlans, map, ...fields }: BlockPageProps): JSX.Element {
  const t = useWords();
  const count = countNamed(block.places);
  const sold = dates.filter(({ takenIds }) => takenIds.length > 0).length;
  const when = ({ startsAt, timeZone }: Event): string => t.time(startsAt, timeZone, "short");
  const version = <input type="hidden" name="version" value={block.version} />;
  return (
    <>
      <div class="stack-small">
        <h2>{block.name}</h2>
        <p class="prose">
          <strong>
            {t("{count, plural, =0 {No places yet.} one {# place.} other {# places.}}", { count })}
          </strong>{" "}
          {t(
            "Buyers cannot have them. The box office can sell them, and they return to the block if refunded.",
          )}
        </p>
      </div>
      {sold > 0 && (
        <Notice tone="warning">
          <p>
            {t(
              "Some of its places are sold or held on {sold, plural, one {# date} other {# dates}}. " +
                "They stay so, and join the block if they come back.",
              { sold },
            )} <a href="#dates">{t("See which")}</a>
          </p>
        </Notice>
      )}
      {otherPlans.length > 0 && (
        <p class="cluster hint">
          {t("This is the plan of {when}. Other plans are matched by the seats' names.", {
            when: when(shown),
          })}
          {otherPlans.map((event) => (
            <a key={event.id} href={`?plan=${event.planId}`}>{t("Plan of {when}", { when: when(event) })}</a>
          ))}
        </p>
      )}
      <form method="post">
        {version}
        <input type="hidden" name="planId" value={shown.planId} />
        <StaffMap {...map} mode="block" submitLabel={t("Add to block")} releaseLabel={t("Take out")} />
      </form>
      {dates.length > 0 && (
        <section class="stack" aria-labelledby="dates">
          <div class="spread">
            <h2 id="dates">{t("Dates")}</h2>
            {dates.length > 1 && <ReleaseButtons blockId={block.id} dates={dates} subject={block.name} />}
          </div>
          <BlockDates block={block} dates={dates} />
        </section>
      )}
      <form method="post" class="form card" aria-labelledby="block-settings">
        <h2 id="block-settings">{t("Name and release")}</h2>
        {version}
        <BlockFields {...fields} />
        <div class="actions">
          <button type="submit" name="intent" value="save" class="button primary">{t("Save")}</button>
        </div>
      </form>
      <details class="disclosure">
        <summary>{t("Delete this block")}</summary>
        <form method="post" class="stack">
          <p>{t("Its unsold places go on sale at once.")}</p>
          <div class="actions">
            <button type="submit" name="intent" value="delete" class="button danger">
              {t("Delete block")}
            </button>
          </div>
        </form>
      </details>
    </>
  );
}
