import type { ComponentChildren, JSX } from "preact";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";

interface FigureTableProps {
  label: string;
  head: string[];
  rows: ComponentChildren[][];
  foot?: ComponentChildren[];
}

const MAX_COLUMNS_ON_A_PHONE = 2;

/** The first column names the row, and the rest are numbers. */
export function FigureTable({ label, head, rows, foot }: FigureTableProps): JSX.Element {
  const folding = head.length > MAX_COLUMNS_ON_A_PHONE ? "folding" : undefined;
  const row = ([name, ...numbers]: ComponentChildren[], key: number): JSX.Element => (
    <tr key={key} class={folding}>
      <th scope="row">{name}</th>
      {numbers.map((text, index) => (
        <td key={index} class="number" data-label={folding && head[index + 1]}>{text}</td>
      ))}
    </tr>
  );
  return (
    <ScrollTable label={label}>
      <thead class={folding}>
        <tr>
          {head.map((text, index) => (
            <th key={index} scope="col" class={index > 0 ? "number" : undefined}>{text}</th>
          ))}
        </tr>
      </thead>
      <tbody>{rows.map(row)}</tbody>
      {foot && <tfoot>{row(foot, 0)}</tfoot>}
    </ScrollTable>
  );
}
