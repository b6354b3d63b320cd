import type { ComponentChildren, JSX } from "preact";

export function Stats(
  { stats }: { stats: [label: string, value: ComponentChildren, hint: string][] },
): JSX.Element {
  return (
    <dl class="stats">
      {stats.map(([label, value, hint]) => (
        <div key={label} class="stat">
          <dt>{label}</dt>
          <dd>{value}</dd>
          <dd class="hint">{hint}</dd>
        </div>
      ))}
    </dl>
  );
}
