import { addPage, PAGE, type Stationery, writeColumns } from "./page.ts";
import { drawQrCode } from "./qr_code.ts";
import type { DocumentSheet, Labelled } from "./sheets.ts";
import { type Box, INK, MUTED, RULE, rule, type TextStyle, write } from "./typesetting.ts";

const AMOUNT_WIDTH = 130;
const ROW_ROOM = 36;
/** For a heading and the first line under it, which stay together. */
const GROUP_ROOM = 110;
const PAYMENT_ROOM = 124;
const CODE_SIDE = 84;
const FACT_LABEL_WIDTH = 105;
const FACT_LINE = 14;
const MAX_FACT_LINES = 8;

function across(y: number): Box {
  return { x: PAGE.left, y, width: PAGE.inner };
}

/** Runs on to further pages for a long order. */
export function drawDocument(stationery: Stationery, sheet: DocumentSheet): void {
  const { pdf, letterhead } = stationery;
  addPage(stationery);
  let y = write(pdf, sheet.title, across(PAGE.top + 4), { face: "display", size: 24 });
  y = write(pdf, letterhead.details, across(y + 4), { size: 9, colour: MUTED, maxLines: 14 }) + 6;
  if (sheet.remark) y = write(pdf, sheet.remark, across(y + 6), { face: "bold", size: 10, maxLines: 2 });
  y = writeColumns(pdf, sheet.facts, across(y + 12), { size: 10.5, maxLines: 3 });
  if (sheet.buyer) {
    y = writeColumns(pdf, [sheet.buyer], across(y + 12), { size: 10.5, maxLines: 14 });
  }
  y += 12;

  const makeRoom = (height: number): void => {
    if (y + height <= PAGE.bottom) return;
    addPage(stationery);
    y = write(pdf, sheet.continued, across(PAGE.top + 4), { face: "bold", size: 11 }) + 8;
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
  for (const { heading, lines } of sheet.groups) {
    makeRoom(GROUP_ROOM);
    y = write(pdf, heading, across(y + 14), { face: "bold", size: 11, maxLines: 4 }) + 8;
    for (const line of lines) drawRow(line, { size: 10 }, RULE);
  }
  drawRow(sheet.total, { face: "bold", size: 13 }, INK);
  for (const { row, standsOut } of sheet.notes) {
    if (standsOut) drawRow(row, { face: "bold", size: 11 }, RULE);
    else drawRow(row, { size: 10, colour: MUTED });
  }
  if (!sheet.payment) return;
  const lines = sheet.payment.facts.flatMap(([, value]) => value.split("\n", MAX_FACT_LINES));
  makeRoom(Math.max(PAYMENT_ROOM, (lines.length + 4) * FACT_LINE));
  drawPayment(stationery, sheet.payment, y + 6);
}

function drawPayment({ pdf }: Stationery, payment: NonNullable<DocumentSheet["payment"]>, top: number): void {
  const { heading, facts, code, caption } = payment;
  rule(pdf, across(top), INK);
  const width = PAGE.inner - (code ? CODE_SIDE + 44 : 0);
  let y = write(pdf, heading, { ...across(top + 10), width }, { face: "bold", size: 11, maxLines: 2 }) + 6;
  for (const [label, value] of facts) {
    write(pdf, label, { ...across(y), width: FACT_LABEL_WIDTH - 6 }, { size: 10, colour: MUTED });
    const box = { x: PAGE.left + FACT_LABEL_WIDTH, y, width: width - FACT_LABEL_WIDTH };
    y = write(pdf, value, box, { size: 10, maxLines: MAX_FACT_LINES }) + 3;
  }
  if (!code) return;
  const left = PAGE.right - CODE_SIDE;
  drawQrCode(pdf, code, left, top + 12, CODE_SIDE, "any text");
  const below = { x: left - 40, y: top + CODE_SIDE + 21, width: CODE_SIDE + 40 };
  write(pdf, caption, below, { size: 7.5, colour: MUTED, align: "right" });
}
