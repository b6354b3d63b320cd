import { msg } from "@/lib/i18n/message.ts";
import { type Point, rotate } from "../../layout/geometry.ts";
import type { Figure } from "../scenery.ts";
import { asFields, asList, asNumber, asText, type Fields, offsetFrom } from "./json_values.ts";
import { corners, ellipse, unlessBroken } from "./outlines.ts";

const ORIGIN: Point = { x: 0, y: 0 };

/** A zone's `areas`, which are drawings and labels. */
export function readAreas(areas: unknown, zoneOrigin: Point, where: string): Figure[] {
  return (Array.isArray(areas) ? areas : []).flatMap((area) =>
    unlessBroken(() => {
      const fields = asFields(area, msg("the area"), where);
      const origin = offsetFrom(zoneOrigin, fields.position, where);
      const degrees = asNumber(fields.rotation, "rotation", where);
      const text = asFields(fields.text, "text", where);
      const label = asText(text.text, "text", where);
      const points = outline(fields, where);
      if (points.length === 0 && label) points.push(offsetFrom(ORIGIN, text.position, where));
      return [{ points: points.map((point) => offsetFrom(origin, rotate(point, degrees), where)), label }];
    })
  );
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
  return ellipse(
    offsetFrom(ORIGIN, name === "circle" ? { x: shape.radius, y: shape.radius } : shape.radius, where),
  );
}
