import type { JSX } from "preact";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";

interface FirstRecordsProps {
  title: string;
  headings: string[];
  rows: string[][];
  isSkipped?: (row: number) => boolean;
}

/** Shows how a file was understood. A column with nothing in it is left out. */
export function FirstRecords(
  { title, headings, rows, isSkipped }: FirstRecordsProps,
): JSX.Element {
  const shown = [...headings.keys()].filter((index) => rows.some((cells) => cells[index].trim()));
  return (
    <section class="stack-small import-records">
      <h2>{title}</h2>
      <ScrollTable label={title}>
        <thead>
          <tr>{shown.map((index) => <th key={index} scope="col">{headings[index]}</th>)}</tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row} class={isSkipped?.(row) ? "import-skipped" : undefined}>
              {shown.map((index) => <td key={index}>{cells[index]}</td>)}
            </tr>
          ))}
        </tbody>
      </ScrollTable>
    </section>
  );
}
