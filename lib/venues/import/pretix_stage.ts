import { msg } from "@/lib/i18n/message.ts";
import { boundsOf, centreOf, contains, type Point, rectangleAround, rotate } from "../layout/geometry.ts";
import { namesStage } from "../layout/hints.ts";
import type { Rectangle } from "../plan.ts";
import { PlanError } from "./plan_error.ts";
import { asFields, asList, asNumber, asText, type Fields, offsetFrom } from "./pretix_values.ts";

export interface PretixArea {
  area: unknown;
  zoneOrigin: Point;
  where: string;
}

const ORIGIN: Point = { x: 0, y: 0 };

/** pretix has no stage, only drawings: take the smallest shape under a label that says "Stage". */
export function findStage(areas: PretixArea[]): Rectangle | undefined {
  let label: Point | undefined;
  const shapes: Rectangle[] = [];
  for (const { area, zoneOrigin, where } of areas) {
    try {
      const fields = asFields(area, msg("the area"), where);
      const origin = offsetFrom(zoneOrigin, fields.position, where);
      const degrees = asNumber(fields.rotation, "rotation", where);
      const place = (point: Point): Point => offsetFrom(origin, rotate(point, degrees), where);
      const corners = outline(fields, where).map(place);
      if (corners.length > 0) shapes.push(boundsOf(corners));
      const text = asFields(fields.text, "text", where);
      if (namesStage(asText(text.text, "text", where))) {
        label ??= corners.length > 0
          ? centreOf(boundsOf(corners))
          : place(offsetFrom(ORIGIN, text.position, where));
      }
    } catch (error) {
      // Areas are decoration: a broken one must not cost the venue its seats.
      if (!(error instanceof PlanError)) throw error;
    }
  }
  if (!label) return undefined;
  const under = shapes.filter((shape) => contains(shape, label) && shape.width > 0 && shape.height > 0);
  return under.sort((a, b) => a.width * a.height - b.width * b.height)[0] ?? rectangleAround(label, 160, 40);
}

function outline(area: Fields, where: string): Point[] {
  const name = asText(area.shape, "shape", where);
  if (!["polygon", "rectangle", "ellipse", "circle"].includes(name)) return [];
  const shape = asFields(area[name], name, where);
  if (name === "polygon") {
    return asList(shape.points, "points", where).map((point) => offsetFrom(ORIGIN, point, where));
  }
  if (name === "rectangle") {
    return corners(ORIGIN, offsetFrom(ORIGIN, { x: shape.width, y: shape.height }, where));
  }
  const radius = offsetFrom(
    ORIGIN,
    name === "circle" ? { x: shape.radius, y: shape.radius } : shape.radius,
    where,
  );
  return corners({ x: -radius.x, y: -radius.y }, radius);
}

function corners(from: Point, to: Point): Point[] {
  return [from, { x: to.x, y: from.y }, to, { x: from.x, y: to.y }];
}
