import type { JSX } from "preact";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";

/** Shows how a file was understood. A column with nothing in it is left out. */
export function FirstRecords(
  { title, headings, rows }: { title: string; headings: string[]; rows: string[][] },
): JSX.Element {
  const shown = [...headings.keys()].filter((index) => rows.some((cells) => cells[index].trim()));
  return (
    <section class="stack-small">
      <h2>{title}</h2>
      <ScrollTable label={title}>
        <thead>
          <tr>{shown.map((index) => <th key={index} scope="col">{headings[index]}</th>)}</tr>
        </thead>
        <tbody class="nowrap">
          {rows.map((cells, row) => (
            <tr key={row}>{shown.map((index) => <td key={index}>{cells[index]}</td>)}</tr>
          ))}
        </tbody>
      </ScrollTable>
    </section>
  );
}
