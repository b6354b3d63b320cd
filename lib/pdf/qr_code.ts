import { encode } from "uqr";
import type { Pdf } from "./document.ts";

/** Masks break up patterns that confuse a scanner. A signed code has none, so trying all eight gains nothing. */
const MASK = 2;

/** A square `side` points wide. The caller keeps four modules around it clear. */
export function drawQrCode(
  pdf: Pdf,
  code: string,
  x: number,
  y: number,
  side: number,
  holds: "signed code" | "any text" = "signed code",
): void {
  const { data, size } = encode(code, { ecc: "M", border: 0, maskPattern: holds === "any text" ? -1 : MASK });
  // One path, filled once: viewers leave hairlines between shapes that are filled one by one.
  const rectangles: string[] = [];
  for (const [row, modules] of data.entries()) {
    for (
      let start = modules.indexOf(true), end = start;
      start >= 0;
      start = end = modules.indexOf(true, end)
    ) {
      while (modules[end]) end++;
      rectangles.push(`${start} ${row} ${end - start} 1 re`);
    }
  }
  pdf.save().translate(x, y).scale(side / size).addContent(rectangles.join("\n")).fill("black").restore();
}
