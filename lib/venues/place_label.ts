export interface Labelled {
  section: string;
  row: string;
  number: string;
}

/** "Stalls, row C, seat 12", or "Floor, standing". */
export function placeLabel({ section, row, number }: Labelled): string {
  if (!number) return `${section}, standing`;
  return row ? `${section}, row ${row}, seat ${number}` : `${section}, seat ${number}`;
}

/** "Stalls C 12", for a sentence or a narrow column. */
export function shortPlaceLabel({ section, row, number }: Labelled): string {
  return `${section}${row && ` ${row}`}${number && ` ${number}`}`;
}
