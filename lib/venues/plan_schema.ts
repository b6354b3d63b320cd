import { z } from "zod";
import { type Message, msg, rule } from "@/lib/i18n/message.ts";
import { issueMessage } from "@/lib/platform/input.ts";
import { cleanName, MAX_NAME_CHARACTERS } from "./import/names.ts";
import { findSharedSpots } from "./import/overlaps.ts";
import { PlaceList } from "./import/place_list.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import { Warnings } from "@/lib/tables/warnings.ts";
import { sortRowsByPosition } from "./layout/row_order.ts";
import { seatsOf } from "./layout/sections.ts";
import {
  MAX_COORDINATE,
  MAX_SHAPE_POINTS,
  MAX_SHAPES,
  type Plan,
  type PlanSeat,
  type StandingArea,
} from "./plan.ts";

/** Only a rough bound: cleanName counts the characters, once it has tidied them. */
const text = z.string().max(
  MAX_NAME_CHARACTERS * 5,
  rule("A name may have {max} characters", { max: MAX_NAME_CHARACTERS }),
);
const coordinate = z.number().min(-MAX_COORDINATE).max(MAX_COORDINATE);
const length = z.number().positive().max(MAX_COORDINATE);
const rectangleSchema = z.object({ x: coordinate, y: coordinate, width: length, height: length });

const key = z.int().min(1).optional();

const seatSchema = z.object({
  section: text,
  row: text,
  number: text,
  category: text,
  x: coordinate,
  y: coordinate,
  accessible: z.boolean(),
  key,
});

const areaSchema = rectangleSchema.extend({
  section: text,
  category: text,
  capacity: z.int().min(1),
  key,
});

const shapeSchema = z.object({
  points: z.array(coordinate).min(2).max(2 * MAX_SHAPE_POINTS).refine(({ length }) => length % 2 === 0),
  label: text.refine((label) => !/[\p{Cc}\p{Cs}]/u.test(label)).optional(),
});

/** Places are checked one at a time, so that a huge bad plan stops at its first mistake. */
const list = z.custom<unknown[]>(Array.isArray, rule("Invalid input: expected a list"));
const outlineSchema = z.object({
  name: text.optional(),
  stage: rectangleSchema,
  noStage: z.literal(true).optional(),
  shapes: z.array(shapeSchema).max(MAX_SHAPES).optional(),
  seats: list,
  standing: list,
});

/** Checks only the shape. The rules on names, repeats and size are kept by checkPlan. Throws FileError. */
export function shapeOfPlan(input: unknown): Plan {
  const outline = parsePart(outlineSchema, input, msg("The plan"));
  return {
    ...outline,
    seats: outline.seats.map((seat) => parsePart(seatSchema, seat, msg("A seat"))),
    standing: outline.standing.map((area) => parsePart(areaSchema, area, msg("A standing area"))),
  };
}

/** Holds a drawn plan to the importers' rules and puts it in order, moving nothing. Throws FileError. */
export function checkPlan(input: unknown): { plan: Plan; warnings: Message[]; keys?: number[] } {
  const outline = parsePart(outlineSchema, input, msg("The plan"));
  const places = new PlaceList<StandingArea>();
  const warnings = new Warnings();
  const seatKeys = new Map<PlanSeat, number | undefined>();
  const areaKeys: number[] = [];
  places.requireRoomFor(outline.seats.length, msg("The drawing"));
  for (const [index, seat] of outline.seats.entries()) {
    const where = msg("Seat {number} of the drawing", { number: index + 1 });
    const given = parsePart(seatSchema, seat, where);
    seatKeys.set(places.addSeat(given, where), given.key);
  }
  for (const [index, area] of outline.standing.entries()) {
    const where = msg("Standing area {number}", { number: index + 1 });
    const { key = 0, ...given } = parsePart(areaSchema, area, where);
    places.addArea(given, where);
    areaKeys.push(key);
  }
  const { sections, areas } = places.finish(warnings);
  sortRowsByPosition(sections);
  const seats = seatsOf(sections);
  findSharedSpots(seats, warnings);
  const keys = seats.map((seat) => seatKeys.get(seat) ?? 0).concat(areaKeys);
  const { stage, noStage, shapes } = outline;
  const name = cleanName(outline.name ?? "", "name", msg("The plan"));
  return {
    plan: {
      ...name && { name },
      stage,
      ...noStage && { noStage },
      ...shapes && { shapes },
      seats,
      standing: areas,
    },
    warnings: warnings.list(),
    ...keys.some(Boolean) && { keys },
  };
}

function parsePart<Part>(schema: z.ZodType<Part>, input: unknown, where: Message): Part {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const [path, problem] = [issue.path.join("."), issueMessage(issue)];
  throw new FileError(
    path
      ? msg("{where}, {path}: {problem}.", { where, path, problem })
      : msg("{where}: {problem}.", { where, problem }),
  );
}
