import type { ComponentChildren, JSX } from "preact";

interface ActionProps {
  /** Hidden fields, posted to the page's own address. */
  fields: Record<string, string | number | string[]>;
  class?: string;
  children: ComponentChildren;
}

export function Action({ fields, class: look, children }: ActionProps): JSX.Element {
  return (
    <form method="post" class={look}>
      {Object.entries(fields).flatMap(([name, values]) =>
        [values].flat().map((value) => <input key={name + value} type="hidden" name={name} value={value} />)
      )}
      {children}
    </form>
  );
}
