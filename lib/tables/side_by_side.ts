import { filledCells, type Line, type Sheet } from "./sheet.ts";
import { keyOf } from "./vocabulary.ts";

const MAX_BLOCKS = 20;

/** Lists that stand side by side under the same headings, put one below the other, each after its title. */
export function stackBlocks(sheet: Sheet, header?: Line): { sheet: Sheet; header?: Line } {
  const blocks = header ? blocksOf(header) : [];
  if (!header || blocks.length === 0) return { sheet, header };
  const at = sheet.lines.indexOf(header);
  const [above, below] = [sheet.lines.slice(0, at), sheet.lines.slice(at + 1)];
  const [first, ...others] = blocks;
  const ownHeader = within(header, first);
  const partsOf = (lines: Line[], block: Block): Line[] =>
    lines.map((line) => within(line, block)).filter(({ cells }) => cells.some(Boolean));
  const lines = [
    ...partsOf(above, first),
    ownHeader,
    ...partsOf(below, first),
    ...others.flatMap((block) => [
      ...partsOf(above.slice(-1), block).filter((title) => filledCells(title).length === 1),
      ...partsOf(below, block),
    ]),
  ];
  return { sheet: { ...sheet, lines }, header: ownHeader };
}

/** From its first column up to the next block's. */
type Block = [from: number, to: number];

/** None, unless the header is two or more headings, repeated. */
function blocksOf({ cells }: Line): Block[] {
  const keys = cells.map(keyOf);
  const first = keys.find(Boolean);
  const starts = [...keys.keys()].filter((index) => keys[index] === first);
  if (starts.length < 2 || starts.length > MAX_BLOCKS) return [];
  const blocks = starts.map((start, index): Block => [start, starts[index + 1] ?? Infinity]);
  const headings = new Set(blocks.map((block) => keys.slice(...block).join(" ").trim()));
  const isRepeated = headings.size === 1 && keys.slice(...blocks[0]).filter(Boolean).length > 1;
  // What stands to the left of the first block would belong to them all.
  return isRepeated && starts[0] === 0 ? blocks : [];
}

function within(line: Line, [from, to]: Block): Line {
  const dates = line.dates?.filter((index) => index >= from && index < to).map((index) => index - from);
  return { ...line, cells: line.cells.slice(from, to), dates };
}
