import type { JSX } from "preact";
import { encode } from "uqr";

interface QrCodeProps {
  text: string;
  label: string;
  /** Fewer and larger squares, at the cost of some error correction. */
  coarse?: boolean;
}

/** Black on white in either colour scheme, since not every scanner reads it inverted. */
export function QrCode({ text, label, coarse }: QrCodeProps): JSX.Element {
  const { data, size } = encode(text, { ecc: coarse ? "L" : "M", border: 3 });
  const path = data.map((row, y) =>
    [...row.map(Number).join("").matchAll(/1+/g)]
      .map(({ index, 0: { length } }) => `M${index} ${y}h${length}v1h-${length}z`).join("")
  ).join("");
  return (
    <svg viewBox={`0 0 ${size} ${size}`} role="img" aria-label={label} shape-rendering="crispEdges">
      <rect width={size} height={size} fill="#fff" />
      <path d={path} fill="#000" />
    </svg>
  );
}
