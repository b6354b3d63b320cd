import { addPage, PAGE, type Stationery, writeColumns } from "./page.ts";
import type { GiftCardSheet } from "./sheets.ts";
import { type Box, MUTED, RULE, rule, write } from "./typesetting.ts";

const PADDING = 36;
const BAND_HEIGHT = 10;

export function drawGiftCard(stationery: Stationery, card: GiftCardSheet): void {
  const { pdf, letterhead } = stationery;
  const at = (y: number): Box => ({ x: PAGE.left + PADDING, y, width: PAGE.inner - 2 * PADDING });
  const align = "center";
  addPage(stationery);
  let y = write(pdf, card.title, at(PAGE.top + PADDING), { face: "display", size: 24, align });
  y = write(pdf, card.amount, at(y + 4), { face: "display", size: 56, align });
  y = write(pdf, card.recipient, at(y + 10), { face: "bold", size: 15, align, maxLines: 2 });
  y = write(pdf, card.message, at(y + 8), { size: 12.5, align, maxLines: 12 });
  rule(pdf, at(y + 24));
  y = writeColumns(pdf, [card.code], at(y + 44), { face: "bold", size: 26 });
  const height = writeColumns(pdf, card.facts, at(y + 14), { size: 10.5 }) + PADDING - PAGE.top;

  pdf.roundedRect(PAGE.left, PAGE.top, PAGE.inner, height, 12).lineWidth(1).stroke(RULE);
  pdf.save();
  pdf.roundedRect(PAGE.left, PAGE.top, PAGE.inner, height, 12).clip();
  pdf.rect(PAGE.left, PAGE.top, PAGE.inner, BAND_HEIGHT).fill(letterhead.colour);
  pdf.restore();
  const below = { x: PAGE.left, y: PAGE.top + height + 18, width: PAGE.inner };
  write(pdf, card.advice, below, { size: 9.5, colour: MUTED, maxLines: 4 });
}
