import { LRUCache } from "lru-cache";
import { sum } from "@/lib/platform/money.ts";
import type { Face } from "./fonts.ts";
import { wrap, type WrappedLine } from "./line_breaks.ts";
import { LEADING, type Line, paragraphOf } from "./shaping.ts";

/** The room that a text has, in points, and how it is set. */
export interface Setting {
  width: number;
  size: number;
  face: Face;
  language: string;
  maxLines: number;
  maxHeight?: number;
}

export interface Layout {
  size: number;
  lines: Line[];
  /** It has a right-to-left paragraph of several lines. */
  readsFromRight: boolean;
}

const SHRINK_STEPS = [1, 0.85, 0.7, 0.55];
const SMALLEST_SIZE = 7;
/** Without a `maxHeight`, tall scripts may take this much more room than as many lines of Latin. */
const TALLER = 1.25;
/** More UTF-16 units than real text has to an em. It spares shaping what cannot be shown. */
const DENSEST = 8;
const REMEMBERED_GLYPHS = 50_000;

/** Nearly all of a ticket's text is the same on the next one. */
const layouts = new LRUCache<string, Layout>({
  maxSize: REMEMBERED_GLYPHS,
  sizeCalculation: ({ lines }, key) =>
    sum(lines.map(({ glyphs }) => glyphs.length)) + Math.ceil(key.length / 32),
});

/** Text that needs more room than it has shrinks a little, and is then cut with an ellipsis. */
export function layOut(text: string, setting: Setting): Layout {
  const key = `${Object.values(setting).join()}\n${text}`;
  let layout = layouts.get(key);
  if (!layout) layouts.set(key, layout = fit(text, setting));
  return layout;
}

function fit(text: string, setting: Setting): Layout {
  const { width, face, language, maxLines, maxHeight = maxLines * setting.size * LEADING * TALLER } = setting;
  const sizes = SHRINK_STEPS.map((step) => setting.size * step)
    .filter((size, at) => at === 0 || size >= SMALLEST_SIZE);
  const all = text.trim();
  const shown = all.slice(0, maxLines * DENSEST * width / sizes.at(-1)!).toWellFormed();
  const paragraphs = (shown ? shown.replaceAll("\t", " ").split(/[\n\u2028\u2029]/, maxLines + 1) : [])
    .map((paragraph) => paragraphOf(paragraph, face, language));

  const attempt = (size: number): Omit<Layout, "lines"> & { lines: WrappedLine[]; isWhole: boolean } => {
    const layout = { size, lines: [] as WrappedLine[], readsFromRight: false };
    let height = 0;
    for (const paragraph of paragraphs) {
      const first = layout.lines.length;
      for (const line of wrap(paragraph, width / size)) {
        height += (line.ascent + line.descent) * size;
        const isFull = layout.lines.length === maxLines || (layout.lines.length > 0 && height > maxHeight);
        if (isFull) return { ...layout, isWhole: false };
        layout.readsFromRight ||= line.rightToLeft && layout.lines.length > first;
        layout.lines.push(line);
      }
    }
    return {
      ...layout,
      isWhole: shown.length === all.length && (height <= maxHeight || size === sizes.at(-1)),
    };
  };
  const { size, lines, readsFromRight, isWhole } = sizes.slice(0, -1).values().map(attempt)
    .find(({ isWhole }) => isWhole) ?? attempt(sizes.at(-1)!);
  // The means of shortening a line hold on to its whole paragraph, which the cache must not.
  const kept = lines.map(({ shortened, ...line }, at) =>
    isWhole || at < lines.length - 1 ? line : shortened(paragraphOf("…", face, language))
  );
  return { size, lines: kept, readsFromRight };
}
