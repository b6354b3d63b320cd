import type { ComponentChildren, JSX } from "preact";

export type Tone = "neutral" | "accent" | "info" | "success" | "warning" | "danger";

export function Badge(
  { tone = "neutral", children }: { tone?: Tone; children: ComponentChildren },
): JSX.Element {
  return <span class={`badge ${tone}`}>{children}</span>;
}
