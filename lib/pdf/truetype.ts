// Writes the glyphs that a PDF uses as a font of their own. Cutting them out of the original file would cost
// more than the rest of the PDF. Field order: https://learn.microsoft.com/typography/opentype/spec/
import { Buffer } from "node:buffer";
import type { SvgPathCommand } from "harfbuzzjs";

/** A glyph's shape, in its font's units, with y upwards. */
export interface Outline {
  advance: number;
  left: number;
  bottom: number;
  right: number;
  top: number;
  points: number;
  contours: number;
  /** Its entry in the `glyf` table. */
  bytes: Uint8Array;
}

interface Point {
  x: number;
  y: number;
  onCurve: boolean;
}

const FLAG = { onCurve: 1, shortX: 2, shortY: 4, sameOrPositiveX: 16, sameOrPositiveY: 32, overlaps: 64 };
const HEAD_MAGIC = [0x5f0f, 0x3cf5];
const FILE_CHECKSUM = 0xb1b0afba;

/** `path` has straight lines and quadratic curves only, as every TrueType font has. */
export function outlineOf(path: SvgPathCommand[], advance: number): Outline {
  const contours = contoursOf(path);
  const points = contours.flat();
  const counts = { advance, points: points.length, contours: contours.length };
  if (points.length === 0) {
    return { ...counts, left: 0, bottom: 0, right: 0, top: 0, bytes: new Uint8Array() };
  }

  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, bottom, right, top] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  const flags = points.map(({ onCurve }) => onCurve ? FLAG.onCurve : 0);
  flags[0] |= FLAG.overlaps;
  const steps = (values: number[], short: number, sameOrPositive: number): number[] =>
    values.flatMap((value, at) => {
      const step = value - (values[at - 1] ?? 0);
      if (Math.abs(step) > 255) return [step >> 8, step];
      flags[at] |= (step === 0 ? 0 : short) | (step < 0 ? 0 : sameOrPositive);
      return step === 0 ? [] : [Math.abs(step)];
    });
  const moves = [
    ...steps(xs, FLAG.shortX, FLAG.sameOrPositiveX),
    ...steps(ys, FLAG.shortY, FLAG.sameOrPositiveY),
  ];
  let end = -1;
  const ends = contours.map(({ length }) => end += length);
  const header = words([contours.length, left, bottom, right, top, ...ends, 0]);
  const bytes = padded(Buffer.concat([header, Buffer.from(flags), Buffer.from(moves)]));
  return { ...counts, left, bottom, right, top, bytes };
}

function contoursOf(path: SvgPathCommand[]): Point[][] {
  const contours: Point[][] = [];
  for (const { type, values } of path) {
    if (type === "M") contours.push([]);
    for (let at = 0; at < values.length; at += 2) {
      contours.at(-1)!.push({ x: values[at], y: values[at + 1], onCurve: at === values.length - 2 });
    }
  }
  return contours.map((points) =>
    points.filter((point, at) => !isImplied(point, points[at - 1], points[at + 1] ?? points[0]))
      .map(({ x, y, onCurve }) => ({ x: Math.round(x), y: Math.round(y), onCurve }))
  );
}

/** The format supplies the point midway between two control points, and the one that closes a contour. */
function isImplied({ x, y, onCurve }: Point, before: Point | undefined, after: Point): boolean {
  if (!before || !onCurve) return false;
  if (after.onCurve) return x === after.x && y === after.y;
  return !before.onCurve && Math.hypot(before.x + after.x - 2 * x, before.y + after.y - 2 * y) < 0.1;
}

/** Left, bottom, right and top of all the outlines. */
export function boundsOf(outlines: Outline[]): number[] {
  return [
    Math.min(...outlines.map(({ left }) => left)),
    Math.min(...outlines.map(({ bottom }) => bottom)),
    Math.max(...outlines.map(({ right }) => right)),
    Math.max(...outlines.map(({ top }) => top)),
  ];
}

/** A font with the tables that PDF asks for. A glyph's id is its place in `outlines`. */
export function trueTypeFile(outlines: Outline[], unitsPerEm: number): Uint8Array {
  const most = (field: "advance" | "points" | "contours"): number =>
    Math.max(...outlines.map((outline) => outline[field]));
  const zeros = (count: number): number[] => Array(count).fill(0);
  const bounds = boundsOf(outlines);
  const [left, bottom, right, top] = bounds;
  const loca = Buffer.alloc(4 * (outlines.length + 1));
  const hmtx = Buffer.alloc(4 * outlines.length);
  for (const [id, outline] of outlines.entries()) {
    loca.writeUInt32BE(loca.readUInt32BE(4 * id) + outline.bytes.length, 4 * id + 4);
    hmtx.writeUInt16BE(outline.advance, 4 * id);
    hmtx.writeInt16BE(outline.left, 4 * id + 2);
  }
  return fileOf({
    glyf: Buffer.concat(outlines.map(({ bytes }) => bytes)),
    head: words([1, 0, 1, 0, 0, 0, ...HEAD_MAGIC, 3, unitsPerEm, ...zeros(8), ...bounds, 0, 8, 2, 1, 0]),
    hhea: words([1, 0, top, bottom, 0, most("advance"), left, 0, right, 1, ...zeros(7), outlines.length]),
    hmtx,
    loca,
    maxp: words([1, 0, outlines.length, most("points"), most("contours"), 0, 0, 1, ...zeros(8)]),
  });
}

/** `tables` are in the order of their names. */
function fileOf(tables: Record<string, Buffer>): Buffer {
  const entries = Object.entries(tables);
  const power = Math.floor(Math.log2(entries.length));
  const directory = Buffer.alloc(12 + 16 * entries.length);
  words([1, 0, entries.length, 16 << power, power, 16 * entries.length - (16 << power)]).copy(directory);
  const parts: Buffer[] = [directory];
  const starts: Record<string, number> = {};
  let length = directory.length;
  for (const [index, [name, table]] of entries.entries()) {
    const whole = padded(table);
    directory.write(name, 12 + 16 * index, "latin1");
    directory.writeUInt32BE(checksum(whole), 16 + 16 * index);
    directory.writeUInt32BE(starts[name] = length, 20 + 16 * index);
    directory.writeUInt32BE(table.length, 24 + 16 * index);
    parts.push(whole);
    length += whole.length;
  }
  const file = Buffer.concat(parts);
  file.writeUInt32BE((FILE_CHECKSUM - checksum(file)) >>> 0, starts.head + 8);
  return file;
}

function checksum(bytes: Buffer): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let total = 0;
  for (let at = 0; at < bytes.length; at += 4) total = (total + view.getInt32(at)) | 0;
  return total >>> 0;
}

function words(values: number[]): Buffer {
  return Buffer.from(Int16Array.from(values).buffer).swap16();
}

function padded(bytes: Buffer): Buffer {
  return bytes.length % 4 === 0 ? bytes : Buffer.concat([bytes], (bytes.length + 3) & ~3);
}
