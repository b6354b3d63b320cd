import type { ComponentChildren, JSX } from "preact";

/** A table that scrolls sideways on a phone. The frame takes focus so that a keyboard can scroll it too. */
export function ScrollTable(
  { label, children }: { label: string; children: ComponentChildren },
): JSX.Element {
  return (
    <div class="table-scroll" role="group" aria-label={label} tabIndex={0}>
      <table>
        <caption class="visually-hidden">{label}</caption>
        {children}
      </table>
    </div>
  );
}
