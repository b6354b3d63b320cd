// Seats for a party that no row has room for side by side.
import { type PlanSeat, SEAT_PITCH } from "@/lib/venues/plan.ts";
import type { Search } from "./best_available.ts";
import { distance, openRuns, type Segments } from "./segments.ts";
import type { View } from "./view.ts";

/** Open seats side by side: the hall's `ids` from `start` to before `end`. */
interface Run {
  start: number;
  end: number;
  /** Its row's place in the section, from the front. */
  depth: number;
}

/** A section's open seats. */
interface Room {
  runs: Run[];
  size: number;
  longest: number;
}

interface Option {
  runs: Run[];
  /** The lower, the closer together: GROUP for each group, and one for each step to another row. */
  scatter: number;
  cost: number;
}

const GROUP = 2;
/** How many rows more than it needs a party may spread over, if that makes fewer groups of it. */
const SPARE_ROWS = 2;
/** This many of the likeliest sections are looked at row by row, and as many stretches of rows seat by seat. */
const FINALISTS = 12;
/** A gathering is tried from this many of a stretch's longest runs. */
const STARTS = 3;
/** A gap of this many seats between groups is as bad as a step to another row. */
const GAP_SEATS = 6;

/**
 * Up to `count` seats, as ids: in as few groups and as few neighbouring rows of one section as can be. If no
 * section has enough, the roomiest is filled, and then those nearest to it.
 */
export function findNeighbouringRows(search: Search, count: number, category?: string): number[] {
  const { ids, plan: { seats } } = search.view.hall;
  const rooms = roomsOf(search, category);
  const roomy = rooms.filter(({ size }) => size >= count);
  if (roomy.length > 0) return seatTogether(search, roomy, count).map((index) => ids[index]);

  const [largest] = rooms.sort((a, b) => b.size - a.size);
  const middleOf = ({ runs }: Room): PlanSeat => seats[middle(runs[runs.length >> 1])];
  const away = (room: Room): number => distance(middleOf(room), middleOf(largest));
  const chosen: number[] = [];
  for (const room of rooms.sort((a, b) => away(a) - away(b))) {
    const left = count - chosen.length;
    if (left === 0) break;
    chosen.push(
      ...room.size > left ? seatTogether(search, [room], left) : room.runs.flatMap(indexesOf),
    );
  }
  return chosen.map((index) => ids[index]);
}

function seatTogether(search: Search, rooms: Room[], count: number): number[] {
  const { view, spread = 1 } = search;
  const groups = ({ longest }: Room): number => Math.ceil(count / longest);
  const options = rooms.toSorted((a, b) => groups(a) - groups(b)).slice(0, Math.max(FINALISTS, spread))
    .flatMap((room) => stretchesOf(view, room, count)).sort(byMerit)
    .slice(0, Math.max(FINALISTS, spread))
    .map(({ runs }) =>
      runs.slice(0, STARTS).map((_, first) => gather(view, runs, first, count)).sort(byMerit)[0]
    )
    .sort(byMerit);
  const { runs } = options[Math.floor(Math.random() * Math.min(spread, options.length))];
  return shareOut(search, runs, count);
}

function byMerit(a: Option, b: Option): number {
  return a.scatter - b.scatter || a.cost - b.cost;
}

/** For each row, the best stretch of rows that starts there and has room, judged by its runs' lengths alone. */
function stretchesOf(view: View, room: Room, count: number): Option[] {
  const rows = [...Map.groupBy(room.runs, ({ depth }) => depth).values()].sort(([a], [b]) =>
    a.depth - b.depth
  );
  return rows.flatMap((_, first) => {
    const runs: Run[] = [];
    let best: Option | undefined;
    let [size, spare] = [0, SPARE_ROWS];
    for (let last = first; last < rows.length && spare >= 0; last++) {
      for (const run of rows[last]) {
        runs.push(run);
        size += sizeOf(run);
      }
      if (size < count) continue;
      spare--;
      let left = count;
      const longest = runs.toSorted((a, b) => sizeOf(b) - sizeOf(a))
        .filter((run) => (left -= sizeOf(run)) + sizeOf(run) > 0);
      const scatter = GROUP * longest.length + rows[last][0].depth - rows[first][0].depth;
      if (scatter < (best?.scatter ?? Infinity)) {
        best = { runs: [...runs], scatter, cost: costOf(view, longest) };
      }
    }
    return best ?? [];
  });
}

/** Starts with one run, and adds whichever gives most seats for its distance from those chosen. */
function gather(view: View, runs: Run[], first: number, count: number): Option {
  const { seats } = view.hall.plan;
  const open = runs.map((run) => ({ run, gap: Infinity }))
    .sort((a, b) => sizeOf(b.run) - sizeOf(a.run) || costOf(view, [a.run]) - costOf(view, [b.run]));
  const chosen: Run[] = [];
  let scatter = 0;
  open[first].gap = 0;
  for (let left = count; left > 0;) {
    const worth = ({ run, gap }: typeof open[number]): number =>
      Math.min(sizeOf(run), left) / (1 + gap / GAP_SEATS);
    const next = open.reduce((best, each) => worth(each) > worth(best) ? each : best);
    open.splice(open.indexOf(next), 1);
    chosen.push(next.run);
    left -= sizeOf(next.run);
    scatter += GROUP + Math.floor(next.gap / GAP_SEATS);
    for (const each of open) each.gap = Math.min(each.gap, gapBetween(seats, each.run, next.run));
  }
  const depths = chosen.map(({ depth }) => depth);
  return {
    runs: chosen,
    scatter: scatter + Math.max(...depths) - Math.min(...depths),
    cost: costOf(view, chosen),
  };
}

/** Shares the party evenly, so that it sits as one body, with each group as near to the one before as it can. */
function shareOut({ view, avoidSingles }: Search, runs: Run[], count: number): number[] {
  const { hall: { plan: { seats } }, segments: { costs } } = view;
  const shares = runs.map(() => 0);
  for (let left = count, at = 0; left > 0; at = (at + 1) % runs.length) {
    if (shares[at] === sizeOf(runs[at])) continue;
    shares[at]++;
    left--;
  }
  const spareIn = (at: number): number => sizeOf(runs[at]) - shares[at];
  for (let at = 0; avoidSingles && at < runs.length; at++) {
    const giver = runs.findIndex((_, other) => other !== at && spareIn(other) > 0 && shares[other] > 2);
    if (spareIn(at) !== 1 || giver < 0) continue;
    shares[at]++;
    shares[giver]--;
  }
  // A run that is taken whole cannot move, so the others line up with it.
  const order = [...runs.keys()].sort((a, b) => spareIn(a) - spareIn(b));
  const taken: Run[] = [];
  for (const at of order) {
    const { start, end, depth } = runs[at];
    const windows = Array.from({ length: spareIn(at) + 1 }, (_, step) => {
      const window = { start: start + step, end: start + step + shares[at], depth };
      const isLonely = avoidSingles && (step === 1 || end - window.end === 1);
      const away = taken.length === 0
        ? costs[window.start] + costs[window.end - 1]
        : distance(seats[middle(window)], seats[middle(taken[0])]);
      return { window, isLonely, away };
    });
    taken.push(windows.sort((a, b) => Number(a.isLonely) - Number(b.isLonely) || a.away - b.away)[0].window);
  }
  return taken.flatMap(indexesOf).sort((a, b) => a - b);
}

/** Best first. A house that is nearly full costs little more than a look at each segment's count. */
function roomsOf({ view, isOpen, ownSegments }: Search, category?: string): Room[] {
  const { ids, plan: { seats } } = view.hall;
  const depths = depthsOf(view);
  const runs: Run[] = [];
  for (const segment of view.segments.all) {
    if (view.freeInSegment[segment.index] === 0 && !ownSegments?.has(segment)) continue;
    if (category !== undefined && segment.category !== category) continue;
    for (const [start, end] of openRuns(ids, segment, isOpen)) {
      runs.push({ start, end, depth: depths[segment.index] });
    }
  }
  return [...Map.groupBy(runs, ({ start }) => seats[start].section).values()].map((runs) => ({
    runs,
    size: runs.reduce((total, run) => total + sizeOf(run), 0),
    longest: runs.reduce((most, run) => Math.max(most, sizeOf(run)), 0),
  }));
}

const known = new WeakMap<Segments, Int32Array>();

/** By segment index. A plan may list its rows in any order, so they are counted from the nearest to the stage. */
function depthsOf({ segments, hall: { plan: { seats, stage } } }: View): Int32Array {
  if (known.has(segments)) return known.get(segments)!;
  const depths = new Int32Array(segments.all.length);
  const centre = { x: stage.x + stage.width / 2, y: stage.y + stage.height / 2 };
  for (const section of Map.groupBy(segments.all, ({ start }) => seats[start].section).values()) {
    const rows = [...Map.groupBy(section, ({ start }) => seats[start].row).values()].map((row) => {
      let away = Infinity;
      for (const index of row.flatMap(indexesOf)) away = Math.min(away, distance(seats[index], centre));
      return { row, away };
    });
    rows.sort((a, b) => a.away - b.away).forEach(({ row }, depth) =>
      row.forEach(({ index }) => depths[index] = depth)
    );
  }
  known.set(segments, depths);
  return depths;
}

/** In seats. Runs that lie one behind the other have next to none. */
function gapBetween(seats: PlanSeat[], a: Run, b: Run): number {
  const reach = (sizeOf(a) + sizeOf(b)) / 2;
  return Math.max(0, distance(seats[middle(a)], seats[middle(b)]) / SEAT_PITCH - reach);
}

function costOf({ segments: { costs } }: View, runs: Run[]): number {
  return runs.reduce((total, run) => total + costs[middle(run)], 0) / runs.length;
}

function sizeOf({ start, end }: Run): number {
  return end - start;
}

function middle({ start, end }: Run): number {
  return (start + end - 1) >> 1;
}

function indexesOf({ start, end }: Pick<Run, "start" | "end">): number[] {
  return Array.from({ length: end - start }, (_, step) => start + step);
}
