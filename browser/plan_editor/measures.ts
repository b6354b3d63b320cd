export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

export function toRadians(degrees: number): number {
  return degrees * Math.PI / 180;
}

export function toDegrees(radians: number): number {
  return radians * 180 / Math.PI;
}

/** The same direction in whole degrees, from -179 to 180. */
export function wrapDegrees(degrees: number): number {
  return 180 - (((180 - Math.round(degrees)) % 360) + 360) % 360;
}
