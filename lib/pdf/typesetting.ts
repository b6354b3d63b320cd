import type { Pdf } from "./document.ts";
import type { Face } from "./fonts.ts";
import { layOut } from "./layout.ts";

export const INK = "#221d1e";
export const MUTED = "#665d5e";
export const RULE = "#cfc8c2";

/** Lengths are in points. */
export interface TextStyle {
  size: number;
  face?: Face;
  colour?: string;
  /** By default left, but right for right-to-left text that wraps. */
  align?: "left" | "center" | "right";
  /** Text that needs more lines shrinks a little, and is then cut with an ellipsis. */
  maxLines?: number;
  /** The same for its height, since a line of some scripts is taller than one of Latin. */
  maxHeight?: number;
}

export interface Box {
  x: number;
  y: number;
  width: number;
}

const SHARE_OF_SLACK = { left: 0, center: 0.5, right: 1 };

/** Draws wrapped text in any script. Returns the y below it. No ink is above `y` or below that. */
export function write(pdf: Pdf, text: string, { x, y, width }: Box, style: TextStyle): number {
  const { face = "regular", colour = INK, maxLines = 1, maxHeight } = style;
  const setting = { width, size: style.size, face, language: pdf.language, maxLines, maxHeight };
  const { lines, size, readsFromRight } = layOut(text, setting);
  pdf.fillColor(colour);
  for (const line of lines) {
    const align = style.align ?? (readsFromRight && line.rightToLeft ? "right" : "left");
    const left = x + (width - line.width * size) * SHARE_OF_SLACK[align];
    pdf.glyphs(line.glyphs, left, y + line.ascent * size, size);
    y += (line.ascent + line.descent) * size;
  }
  return y;
}

export function rule(pdf: Pdf, { x, y, width }: Box, colour = RULE): void {
  pdf.moveTo(x, y).lineTo(x + width, y).lineWidth(0.75).stroke(colour);
}
