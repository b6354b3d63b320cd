import type { Rectangle } from "../plan.ts";
import { contains, type Point } from "./geometry.ts";

/** However many seats a file piles on one spot, a look-up stays quick. */
const MAX_IN_CELL = 16;

/** Finds the seats around a point without looking at all of them. */
export class SeatGrid<Seat extends Point> {
  readonly #cells = new Map<number, Seat[]>();
  readonly #reach: number;

  constructor(reach: number, seats: Seat[] = []) {
    this.#reach = reach;
    for (const seat of seats) this.add(seat);
  }

  add(seat: Seat): void {
    const key = cellKey(Math.floor(seat.x / this.#reach), Math.floor(seat.y / this.#reach));
    const cell = this.#cells.get(key);
    if (!cell) this.#cells.set(key, [seat]);
    else if (cell.length < MAX_IN_CELL) cell.push(seat);
  }

  /** The seats within reach of a point, and some just beyond. */
  near({ x, y }: Point): Seat[] {
    return this.#inCells(Math.floor(x / this.#reach) - 1, Math.floor(y / this.#reach) - 1, 3, 3);
  }

  hasAnyIn(area: Rectangle): boolean {
    const [column, row, columns, rows] = [area.x, area.y, area.width, area.height]
      .map((length) => Math.floor(length / this.#reach));
    return this.#inCells(column, row, columns + 2, rows + 2).some((seat) => contains(area, seat));
  }

  #inCells(firstColumn: number, firstRow: number, columns: number, rows: number): Seat[] {
    const found: Seat[] = [];
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++) {
        const cell = this.#cells.get(cellKey(firstColumn + column, firstRow + row));
        if (cell) found.push(...cell);
      }
    }
    return found;
  }
}

/** Small integers make the fastest keys. Far-apart cells may share one, and callers measure anyway. */
function cellKey(column: number, row: number): number {
  return (Math.imul(column, 40_503) + row) & 0x3fffffff;
}
