import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { PlanStep } from "@/lib/events/editing/plan_step.ts";
import { labelledTitle } from "@/lib/events/event.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { type Labelled, shortPlaceLabel } from "@/lib/venues/place_label.ts";
import type { PlanDifferences, Sample } from "@/lib/venues/plan_differences.ts";

export function PlanDifferenceList(
  { step: { events, from, to, differences } }: { step: PlanStep },
): JSX.Element {
  const t = useWords();
  const { added, renamed, removed, capacities, categories, wheelchairChanges } = differences;
  const others = [
    ...capacities.map((area) => t("{section}: from {from, number} to {to, number} standing places", area)),
    ...categories.map((move) =>
      t("{count, plural, one {# place goes} other {# places go}} from the category {from} to {to}", move)
    ),
    ...wheelchairChanges > 0
      ? [
        t("Wheelchair places change at {count, plural, one {# seat} other {# seats}}", {
          count: wheelchairChanges,
        }),
      ]
      : [],
  ];
  const parts: [heading: string, lines: string[]][] = [
    [t("Removed: {count, number}", { count: removed.count }), seatLines(t, removed)],
    [t("Renamed: {count, number}", { count: renamed.count }), renameLines(t, renamed)],
    [t("Added: {count, number}", { count: added.count }), seatLines(t, added)],
    [t("Other changes"), others],
  ];
  const shown = parts.filter(([, lines]) => lines.length > 0);
  return (
    <section class="card stack">
      <h2>{t("What changes")}</h2>
      <p class="muted">
        {t("{venue} goes from {from, number} to {to, plural, one {# place} other {# places}}.", {
          venue: events[0].venueName,
          from: from.size,
          to: to.size,
        })} {shown.length === 0 && t("Only the drawing differs.")}
      </p>
      {shown.map(([heading, lines]) => (
        <div key={heading} class="stack-small">
          <h3>{heading}</h3>
          <ul class="plain-list">{lines.map((line) => <li key={line}>{line}</li>)}</ul>
        </div>
      ))}
      <details class="disclosure">
        <summary>
          {t("For {count, plural, one {# performance} other {# performances}}", { count: events.length })}
        </summary>
        <ul class="plain-list">
          {events.map((event) => (
            <li key={event.id}>
              <a href={`/admin/events/${event.slug}/plan`}>{labelledTitle(event)}</a> ·{" "}
              {t.time(event.startsAt, event.timeZone, "short")}
            </li>
          ))}
        </ul>
      </details>
    </section>
  );
}

function rowName(seat: Labelled): string {
  return shortPlaceLabel({ ...seat, number: "" });
}

function seatLines(t: Translator, seats: Sample<Labelled>): string[] {
  const lines = [...Map.groupBy(seats.items, rowName)].map(([row, members]) =>
    `${row}: ${numberRanges(members)}`
  );
  return [...lines, ...unlisted(t, seats)];
}

/** A row whose seats keep their numbers takes one line. */
function renameLines(t: Translator, renamed: PlanDifferences["renamed"]): string[] {
  const rows = Map.groupBy(renamed.items, ({ from, to }) => `${rowName(from)}\n${rowName(to)}`);
  const lines = [...rows.values()].map((pairs) => {
    const [before, after] = [rowName(pairs[0].from), rowName(pairs[0].to)];
    const numbers = pairs.every(({ from, to }) => from.number === to.number)
      ? numberRanges(pairs.map(({ to }) => to))
      : pairs.map(({ from, to }) => `${from.number} → ${to.number}`).join(", ");
    return [before === after ? before : `${before} → ${after}`, numbers].filter(Boolean).join(": ");
  });
  return [...lines, ...unlisted(t, renamed)];
}

function unlisted(t: Translator, { count, items }: Sample<unknown>): string[] {
  return count > items.length ? [t("And {count, number} more", { count: count - items.length })] : [];
}

/** "1–4, 7, 9" */
function numberRanges(seats: Labelled[]): string {
  const runs: string[][] = [];
  for (const { number } of seats) {
    const run = runs.at(-1);
    if (run && Math.abs(Number(number) - Number(run.at(-1))) === 1) run.push(number);
    else runs.push([number]);
  }
  return runs.map((run) => run.length > 2 ? `${run[0]}–${run.at(-1)}` : run.join(", ")).join(", ");
}
