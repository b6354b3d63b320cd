import { plainShortCode } from "@/lib/tickets/short_code_text.ts";
import type { Pdf } from "./document.ts";
import { addPage, PAGE, type Stationery, writeColumns } from "./page.ts";
import { drawQrCode } from "./qr_code.ts";
import type { Letterhead, TicketSheet } from "./sheets.ts";
import { type Box, MUTED, RULE, rule, write } from "./typesetting.ts";

const PADDING = 24;
const STUB_WIDTH = 212;
/** 62 mm: a module is about 1 mm, which survives an inkjet printer and a cracked screen. */
const QR_SIZE = 176;
/** A short code's modules are larger, and so is the margin that they need. */
const SHORT_INSET = 16;
const INSIDE = { x: PAGE.left + PADDING, width: PAGE.inner - 2 * PADDING };
const VISIT_HEIGHT = 140;
const TERMS_LINE_HEIGHT = 10;

export function drawTicket(stationery: Stationery, ticket: TicketSheet): void {
  const { pdf, letterhead } = stationery;
  addPage(stationery);
  const tearY = drawEvent(pdf, ticket) + PADDING;
  const bottomY = Math.max(drawPlace(pdf, ticket, tearY + PADDING), drawStub(pdf, ticket, tearY + PADDING)) +
    PADDING - 4;
  drawOutline(pdf, letterhead.colour, tearY, bottomY);

  const below = { x: PAGE.left, y: bottomY + 18, width: PAGE.inner };
  let y = write(pdf, ticket.advice, below, { size: 9, maxLines: 2 });
  if (ticket.visit?.length) {
    const maxHeight = Math.min(VISIT_HEIGHT, (PAGE.bottom - y) / 2);
    y = write(pdf, ticket.visit.join("\n"), { ...below, y: y + 10 }, { size: 10, maxLines: 10, maxHeight });
  }
  drawSmallPrint(pdf, letterhead, { ...below, y: y + 14 });
}

function drawEvent(pdf: Pdf, ticket: TicketSheet): number {
  const at = (y: number): Box => ({ ...INSIDE, y });
  let y = write(pdf, ticket.title, at(PAGE.top + PADDING), { face: "display", size: 27, maxLines: 2 });
  y = write(pdf, ticket.artist, at(y), { size: 13, colour: MUTED });
  y = write(pdf, ticket.when, at(y + 14), { face: "bold", size: 13 });
  y = write(pdf, ticket.venue, at(y + 4), { size: 11.5 });
  return write(pdf, ticket.address, at(y + 1), { size: 9.5, colour: MUTED, maxLines: 2 });
}

function drawPlace(pdf: Pdf, ticket: TicketSheet, top: number): number {
  const at = (y: number): Box => ({ x: INSIDE.x, y, width: PAGE.inner - STUB_WIDTH - PADDING });
  let y = writeColumns(pdf, [ticket.section], at(top), { face: "bold", size: 17, maxLines: 2 });
  y = writeColumns(pdf, ticket.place, at(y + 10), { face: "bold", size: 27 });
  if (ticket.remarks?.length) {
    y = write(pdf, ticket.remarks.join(" · "), at(y + 4), { face: "bold", size: 11, maxLines: 3 });
  }
  y = writeColumns(pdf, [ticket.holder], at(y + 10), { size: 13, maxLines: 2 });
  y = writeColumns(pdf, ticket.facts, at(y + 12), { size: 10, maxLines: 2 });
  if (!ticket.addOns) return y;
  return writeColumns(pdf, [ticket.addOns], at(y + 12), { face: "bold", size: 10, maxLines: 5 });
}

function drawStub(pdf: Pdf, ticket: TicketSheet, top: number): number {
  const x = PAGE.right - PADDING - QR_SIZE;
  if (plainShortCode(ticket.code)) {
    drawQrCode(pdf, ticket.code, x + SHORT_INSET, top + SHORT_INSET, QR_SIZE - 2 * SHORT_INSET, "any text");
  } else drawQrCode(pdf, ticket.code, x, top, QR_SIZE);
  const below = { x, y: top + QR_SIZE + 12, width: QR_SIZE };
  const y = write(pdf, ticket.digits ?? "", below, { face: "bold", size: 10.5, align: "center" });
  return write(pdf, ticket.caption, { ...below, y: y + 2 }, { size: 8.5, colour: MUTED, align: "center" });
}

/** A card with a coloured spine, and a perforation between two notches. */
function drawOutline(pdf: Pdf, colour: string, tearY: number, bottomY: number): void {
  const card = (): Pdf => pdf.roundedRect(PAGE.left, PAGE.top, PAGE.inner, bottomY - PAGE.top, 10);
  card().lineWidth(1).stroke(RULE);
  pdf.save();
  card().clip();
  pdf.rect(PAGE.left, PAGE.top, 7, bottomY - PAGE.top).fill(colour);
  pdf.moveTo(PAGE.left, tearY).lineTo(PAGE.right, tearY).dash(4, { space: 4 }).stroke(RULE).undash();
  for (const x of [PAGE.left, PAGE.right]) pdf.circle(x, tearY, 11).fillAndStroke("white", RULE);
  pdf.restore();
  for (const x of [PAGE.left, PAGE.right]) pdf.circle(x, tearY, 10.5).fill("white");
}

function drawSmallPrint(pdf: Pdf, { terms, termsHeading }: Letterhead, box: Box): void {
  if (!terms) return;
  rule(pdf, box);
  const y = write(pdf, termsHeading, { ...box, y: box.y + 10 }, { face: "bold", size: 8 });
  const maxHeight = PAGE.bottom - y;
  const maxLines = Math.max(1, Math.floor(maxHeight / TERMS_LINE_HEIGHT));
  write(pdf, terms.replace(/\n+/g, "\n"), { ...box, y: y + 3 }, {
    size: 7.5,
    colour: MUTED,
    maxLines,
    maxHeight,
  });
}
