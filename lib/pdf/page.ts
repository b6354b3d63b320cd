import type { Pdf } from "./document.ts";
import type { Labelled, Letterhead } from "./sheets.ts";
import { type Box, MUTED, type TextStyle, write } from "./typesetting.ts";

/** An A4 page, in points. Everything also fits on the shorter US Letter. */
export const PAGE = { width: 595.28, left: 48, right: 547, inner: 499, top: 130, bottom: 760 };

/** What every page of one document shares. */
export interface Stationery {
  pdf: Pdf;
  letterhead: Letterhead;
  /** The logo as a data URL, by which pdfkit embeds it once for all pages. */
  logo: string | null;
  testBanner: string | null;
}

const LOGO: [width: number, height: number] = [150, 48];
const TEST_COLOUR = "#b3261e";

/** Starts a page with the venue's colour, logo and name. */
export function addPage({ pdf, letterhead, logo, testBanner }: Stationery): void {
  pdf.addPage({ size: "A4", margin: 0 });
  pdf.rect(0, 0, PAGE.width, 14).fill(letterhead.colour);
  const nameWidth = logo ? PAGE.inner - LOGO[0] - 16 : PAGE.inner;
  write(pdf, letterhead.name, { x: PAGE.left, y: 54, width: nameWidth }, { face: "display", size: 19 });
  if (logo) pdf.image(logo, PAGE.right - LOGO[0], 42, { fit: LOGO, align: "right", valign: "center" });
  if (!testBanner) return;
  pdf.roundedRect(PAGE.left, 97, PAGE.inner, 22, 4).lineWidth(1.25).stroke(TEST_COLOUR);
  write(pdf, testBanner, {
    x: PAGE.left,
    y: 101,
    width: PAGE.inner,
  }, { face: "bold", size: 10, colour: TEST_COLOUR, align: "center" });
}

/** Small labels side by side, each above its value. Returns the y below the tallest. */
export function writeColumns(pdf: Pdf, columns: Labelled[], box: Box, style: TextStyle): number {
  const step = box.width / columns.length;
  return Math.max(...columns.map(([label, value], index) => {
    const column = { x: box.x + index * step, y: box.y, width: step - 10 };
    const y = write(pdf, label.toUpperCase(), column, { size: 7.5, colour: MUTED }) + 1;
    return write(pdf, value, { ...column, y }, style);
  }));
}
