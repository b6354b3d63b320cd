import { type Message, msg } from "@/lib/i18n/message.ts";

export type SeatOrder = "left_to_right" | "right_to_left" | "odd_even" | "running";

export interface Numbering {
  rowCount: number;
  seatsPerRow: number;
  rowStyle: "letters" | "numbers";
  firstRow: string;
  /** I and O are easily read as 1 and 0. */
  skipIAndO: boolean;
  seatOrder: SeatOrder;
  firstSeat: number;
}

export interface NumberedRow {
  row: string;
  /** From left to right, facing the stage. */
  numbers: string[];
}

function alphabetOf({ skipIAndO }: Numbering): string {
  return skipIAndO ? "ABCDEFGHJKLMNPQRSTUVWXYZ" : "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
}

/** Why the rows cannot start at `firstRow`, if they cannot. */
export function firstRowProblem(numbering: Numbering): Message | undefined {
  const first = numbering.firstRow.trim().toUpperCase();
  if (numbering.rowStyle === "numbers") {
    return /^\d{1,4}$/.test(first) ? undefined : msg("Enter a whole number, such as 1.");
  }
  if (!/^[A-Z]{1,3}$/.test(first)) return msg("Enter up to three letters, such as A or AA.");
  if (numbering.skipIAndO && /[IO]/.test(first)) return msg("I and O are skipped. Start at another letter.");
}

export function numberRows(numbering: Numbering): NumberedRow[] {
  return Array.from({ length: numbering.rowCount }, (_, rowIndex) => ({
    row: rowName(numbering, rowIndex),
    numbers: Array.from(
      { length: numbering.seatsPerRow },
      (_, seatIndex) => String(numbering.firstSeat + seatOffset(numbering, rowIndex, seatIndex)),
    ),
  }));
}

/** Letters count as spreadsheet columns do: Z, AA, AB. */
function rowName(numbering: Numbering, rowIndex: number): string {
  const first = numbering.firstRow.trim().toUpperCase();
  if (numbering.rowStyle === "numbers") return String(Number(first) + rowIndex);
  const alphabet = alphabetOf(numbering);
  const start = [...first].reduce((sum, letter) => sum * alphabet.length + alphabet.indexOf(letter) + 1, 0);
  let name = "";
  for (let rest = start + rowIndex; rest > 0; rest = Math.floor((rest - 1) / alphabet.length)) {
    name = alphabet[(rest - 1) % alphabet.length] + name;
  }
  return name;
}

function seatOffset({ seatOrder, seatsPerRow }: Numbering, rowIndex: number, seatIndex: number): number {
  switch (seatOrder) {
    case "left_to_right":
      return seatIndex;
    case "right_to_left":
      return seatsPerRow - 1 - seatIndex;
    case "running":
      return rowIndex * seatsPerRow + seatIndex;
    case "odd_even": {
      const onTheLeft = Math.ceil(seatsPerRow / 2);
      return seatIndex < onTheLeft ? 2 * (onTheLeft - 1 - seatIndex) : 2 * (seatIndex - onTheLeft) + 1;
    }
  }
}
