import { sum } from "@/lib/platform/money.ts";
import { type Face, type Run, runsOf } from "./fonts.ts";

export type Pdf = PDFKit.PDFDocument;

export const INK = "#221d1e";
export const MUTED = "#665d5e";
export const RULE = "#cfc8c2";

/** Lengths are in points. */
export interface TextStyle {
  size: number;
  face?: Face;
  colour?: string;
  align?: "left" | "center" | "right";
  /** Text that needs more lines shrinks a little, and is then cut with an ellipsis. */
  maxLines?: number;
}

export interface Box {
  x: number;
  y: number;
  width: number;
}

const LEADING = 1.3;
const SHRINK_STEPS = [1, 0.85, 0.7, 0.55];
const SMALLEST_SIZE = 7;
const graphemes = new Intl.Segmenter();

/** Draws wrapped text, choosing a font for each run, which pdfkit's own wrapping cannot. Returns the y below it. */
export function write(pdf: Pdf, text: string, { x, y, width }: Box, style: TextStyle): number {
  const { face = "regular", colour = INK, align = "left" } = style;
  const { lines, size } = fit(pdf, text, width, style);
  pdf.fillColor(colour);
  for (const [index, line] of lines.entries()) {
    const runs = runsOf(line, face);
    const widths = runs.map((run) => widthOf(pdf, run, size));
    let left = x + (width - sum(widths)) * { left: 0, center: 0.5, right: 1 }[align];
    for (const [at, run] of runs.entries()) {
      // With `features`, pdfkit shapes the run whole, which keeps right-to-left words in order.
      const options = { lineBreak: false, baseline: "alphabetic" as const, features: [] };
      useFont(pdf, run, size).text(run.text, left, y + size * (index * LEADING + 1), options);
      left += widths[at];
    }
  }
  return y + lines.length * size * LEADING;
}

export function rule(pdf: Pdf, { x, y, width }: Box, colour = RULE): void {
  pdf.moveTo(x, y).lineTo(x + width, y).lineWidth(0.75).stroke(colour);
}

function fit(pdf: Pdf, text: string, width: number, style: TextStyle): { lines: string[]; size: number } {
  const { face = "regular", maxLines = 1 } = style;
  let best = { lines: [] as string[], size: style.size };
  for (const step of SHRINK_STEPS) {
    const size = style.size * step;
    if (step < 1 && size < SMALLEST_SIZE) break;
    const measure = (part: string): number => sum(runsOf(part, face).map((run) => widthOf(pdf, run, size)));
    best = { size, lines: wrap(text.trim(), width, measure).take(maxLines + 1).toArray() };
    if (best.lines.length <= maxLines) return best;
  }
  const lines = best.lines.slice(0, maxLines);
  lines[maxLines - 1] = lines[maxLines - 1].replace(/.{0,2}$/u, "…");
  return { ...best, lines };
}

function* wrap(text: string, width: number, measure: (part: string) => number): Generator<string> {
  for (const paragraph of text ? text.replaceAll("\t", " ").split("\n") : []) {
    let line = "";
    let used = 0;
    for (const word of paragraph.split(/(?<= )/)) {
      // Chinese has no spaces to break at, and neither has a long address.
      const parts = measure(word) > width ? [...graphemes.segment(word)].map((part) => part.segment) : [word];
      for (const part of parts) {
        if (line && used + measure(part.trimEnd()) > width) {
          yield line.trimEnd();
          [line, used] = ["", 0];
        }
        line += part;
        used += measure(part);
      }
    }
    yield line.trimEnd();
  }
}

function widthOf(pdf: Pdf, run: Run, size: number): number {
  return useFont(pdf, run, size).widthOfString(run.text);
}

/** pdfkit takes a font that is already parsed, though its types do not say so. */
function useFont(pdf: Pdf, { font }: Run, size: number): Pdf {
  return pdf.font(font as unknown as PDFKit.Mixins.PDFFontSource, size);
}
