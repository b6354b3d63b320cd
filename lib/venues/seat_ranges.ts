import type { Labelled } from "./place_label.ts";

/** Places as briefly as a list can give them: "Stalls C 1–12, 14" and "Floor × 3". One entry a row. */
export function seatRanges(places: Labelled[]): string[] {
  return [...Map.groupBy(places, ({ section, row }) => row ? `${section} ${row}` : section)].map((
    [name, row],
  ) =>
    row[0].number
      ? `${name} ${numberRanges(row.map(({ number }) => number)).join(", ")}`
      : `${name} × ${row.length}`
  );
}

export function numberRanges(numbers: string[]): string[] {
  const runs: string[][] = [];
  for (const number of numbers.toSorted(new Intl.Collator("en", { numeric: true }).compare)) {
    const run = runs.at(-1);
    if (run && /^\d+$/.test(number) && Number(run.at(-1)) + 1 === Number(number)) run.push(number);
    else runs.push([number]);
  }
  return runs.map((run) => run.length > 1 ? `${run[0]}–${run.at(-1)}` : run[0]);
}
