import { list, type Message, msg, sentences } from "@/lib/i18n/message.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import { type Columns, readColumns, writeColumns } from "@/lib/tables/header.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { fullLines, sampleOf, type Table } from "@/lib/tables/table.ts";
import type { Meaning, Vocabulary } from "@/lib/tables/vocabulary.ts";
import { nameOfColumn } from "@/lib/venues/import/list/choose_columns.ts";
import { isTotal, Layout } from "./records.ts";

const JUDGED_CELLS = 300;

/** What tells the columns of one kind of list apart. */
export interface ListKind<Column extends string> {
  vocabulary: Vocabulary<Column>;
  names: Record<Column, Message>;
  /** Several of these may stand side by side. */
  repeatable: Column[];
  /** Whether filled cells bear out a meaning of their heading. */
  fits(meaning: Meaning<Column>, cells: string[], heading: string): boolean;
  /** Corrects by the cells what the headings gave, and notes what leaves a doubt. */
  review(draft: Draft<Column>): void;
}

/** The columns as they are understood so far. */
export class Draft<Column extends string> {
  readonly columns: Columns<Column>;
  /** Those of Meaning. */
  readonly ranks: number[] = [];
  readonly doubts: Message[] = [];
  /** Some of each column's filled cells. */
  readonly cells: string[][];

  constructor(readonly table: Table, private readonly kind: ListKind<Column>) {
    const all = fullLines(table);
    const lines = all.filter((line, index) =>
      (index > JUDGED_CELLS && index < all.length - 5) || !isTotal(line, kind.vocabulary)
    );
    this.cells = table.headings.map((_, index) =>
      lines.values().map(({ cells }) => cells[index]).filter(Boolean).take(JUDGED_CELLS).toArray()
    );
    this.columns = table.headings.map(() => undefined);
    this.#match();
  }

  has(...wanted: Column[]): boolean {
    return wanted.some((column) => this.columns.includes(column));
  }

  cellsOf(column: Column): string[] {
    return this.cells[this.columns.indexOf(column)] ?? [];
  }

  change(from: Column, to?: Column): void {
    if (this.has(from)) this.columns[this.columns.indexOf(from)] = to;
  }

  doubt(index: number, one: Column, other?: Column): void {
    const values = { name: nameOfColumn(this.table, index), one: this.kind.names[one] };
    this.doubts.push(
      other
        ? msg('The column {name} could mean "{one}" or "{other}".', {
          ...values,
          other: this.kind.names[other],
        })
        : msg('The column {name} could mean "{one}", or nothing that matters.', values),
    );
  }

  /** Proposes the first unknown column that looks like one which the table lacks. */
  suspect(column: Column, looksSo: (cells: string[], heading: string) => boolean): void {
    if (this.has(column)) return;
    const index = this.cells.findIndex((cells, at) =>
      !this.columns[at] && cells.length > 0 && looksSo(cells, this.table.headings[at])
    );
    if (index < 0) return;
    this.columns[index] = column;
    this.doubt(index, column);
  }

  /** The best heading of each kind gets it. An empty column gets nothing, and so leaves it to the next best. */
  #match(): void {
    const { vocabulary, fits, repeatable, names } = this.kind;
    const claims = this.table.headings.flatMap((heading, index) =>
      vocabulary.meaningsOf(heading)
        .filter((meaning) => this.cells[index].length > 0 && fits(meaning, this.cells[index], heading))
        .map((meaning) => ({ ...meaning, index }))
    ).sort((a, b) => a.rank - b.rank || (a.rank === 2 ? (a.position ?? 999) - (b.position ?? 999) : 0));
    for (const { column, rank, index } of claims) {
      if (this.columns[index]) continue;
      const rival = this.columns.indexOf(column);
      if (rival < 0 || (repeatable.includes(column) && column !== "section" && rank < 2)) {
        [this.columns[index], this.ranks[index]] = [column, rank];
      } else if (
        rank < 2 && rank === this.ranks[rival] && this.cells[index].join() !== this.cells[rival].join()
      ) {
        // Any one of a person's numbers will do.
        if (column === "phone" || column === "mobile") continue;
        const both = list([rival, index].map((at) => nameOfColumn(this.table, at)));
        this.doubts.push(
          msg('The columns {names} could both mean "{column}".', { names: both, column: names[column] }),
        );
      }
    }
  }
}

/** What each column holds: as staff have said, or as the headings and the cells show. */
export function chooseColumns<Column extends string>(
  table: Table,
  kind: ListKind<Column>,
  reading: Reading,
): Layout<Column> {
  const draft = new Draft(table, kind);
  const unknown = [...draft.columns.keys()].filter((index) =>
    !draft.columns[index] && draft.cells[index].length > 0
  );
  const known = draft.columns.filter(Boolean).length;
  if (!table.header) draft.doubts.push(msg("The table has no headings."));
  else if (known === 0 || (known === 1 && unknown.length > 1)) {
    const names = list(unknown.slice(0, 8).map((index) => nameOfColumn(table, index)));
    draft.doubts.push(msg("Usher does not know the headings {names}.", { names }));
  }
  kind.review(draft);
  reading.sample = sampleOf(table.headings, table.lines);
  const { doubts } = draft;
  const answer = reading.decide({
    option: "columns",
    text: doubts.length > 0 ? sentences(...doubts.slice(0, 3)) : msg("Which column is which?"),
    value: writeColumns(draft.columns),
    open: doubts.length > 0,
  });
  const columns = readColumns(answer, kind.vocabulary);
  if (columns.slice(table.headings.length).some(Boolean)) {
    throw new FileError(
      msg("The table has {count, plural, one {# column} other {# columns}}, but more were named.", {
        count: table.headings.length,
      }),
    );
  }
  if (!columns.some(Boolean)) {
    throw new FileError(msg("Every column is left out. Say what at least one of them holds."));
  }
  const twice = columns.find((column, index) =>
    column && !kind.repeatable.includes(column) && columns.indexOf(column) < index
  );
  if (twice) {
    throw new FileError(
      msg('Two columns are marked "{column}". Leave one of them out.', { column: kind.names[twice] }),
    );
  }
  for (const index of reading.answerTo("columns") ? [] : unknown.filter((index) => !columns[index])) {
    reading.warnings.add(msg("These columns were ignored"), nameOfColumn(table, index));
  }
  return new Layout(table, columns);
}

export function most(cells: string[], test: (cell: string) => unknown): boolean {
  return cells.filter(test).length > cells.length / 2;
}

/** Such as "Event ID" or "eventId", but not "Paid". */
export function namesId(heading: string): boolean {
  return /(^|[\s_-])id$/i.test(heading) || /I[dD]$/.test(heading.replace(/PAID$/, ""));
}
