import { addPage, PAGE, type Stationery, writeColumns } from "./page.ts";
import type { Labelled, ReceiptSheet } from "./sheets.ts";
import { type Box, INK, MUTED, RULE, rule, type TextStyle, write } from "./typesetting.ts";

const AMOUNT_WIDTH = 130;
const ROW_ROOM = 36;
/** For a heading and the first line under it, which stay together. */
const GROUP_ROOM = 110;

function across(y: number): Box {
  return { x: PAGE.left, y, width: PAGE.inner };
}

/** Runs on to further pages for a long order. */
export function drawReceipt(stationery: Stationery, receipt: ReceiptSheet): void {
  const { pdf, letterhead } = stationery;
  addPage(stationery);
  let y = write(pdf, receipt.title, across(PAGE.top + 4), { face: "display", size: 24 });
  y = write(pdf, letterhead.details, across(y + 4), { size: 9, colour: MUTED, maxLines: 10 }) + 6;
  y = writeColumns(pdf, receipt.facts, across(y + 12), { size: 10.5, maxLines: 2 });
  if (receipt.buyer) {
    y = writeColumns(pdf, [receipt.buyer], across(y + 12), { size: 10.5, maxLines: 4 });
  }
  y += 12;

  const makeRoom = (height: number): void => {
    if (y + height <= PAGE.bottom) return;
    addPage(stationery);
    y = write(pdf, receipt.continued, across(PAGE.top + 4), { face: "bold", size: 11 }) + 8;
  };
  const drawRow = ([label, amount]: Labelled, style: TextStyle, ruleColour?: string): void => {
    makeRoom(ROW_ROOM);
    if (ruleColour) rule(pdf, across(y), ruleColour);
    const top = y + (ruleColour ? 6 : 0);
    write(pdf, amount, { x: PAGE.right - AMOUNT_WIDTH, y: top, width: AMOUNT_WIDTH }, {
      ...style,
      align: "right",
    });
    y = write(pdf, label, { ...across(top), width: PAGE.inner - AMOUNT_WIDTH }, { ...style, maxLines: 2 }) +
      6;
  };
  for (const { heading, lines } of receipt.groups) {
    makeRoom(GROUP_ROOM);
    y = write(pdf, heading, across(y + 14), { face: "bold", size: 11, maxLines: 4 }) + 8;
    for (const line of lines) drawRow(line, { size: 10 }, RULE);
  }
  drawRow(receipt.total, { face: "bold", size: 13 }, INK);
  for (const { row, standsOut } of receipt.notes) {
    if (standsOut) drawRow(row, { face: "bold", size: 11 }, RULE);
    else drawRow(row, { size: 10, colour: MUTED });
  }
}
