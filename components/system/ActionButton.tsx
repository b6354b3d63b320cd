import type { JSX } from "preact";

interface ActionButtonProps {
  /** Posted to the page's own address. */
  fields: { intent: string } & Record<string, string | number>;
  class?: string;
  children: string;
}

export function ActionButton({ fields, class: look = "small", children }: ActionButtonProps): JSX.Element {
  return (
    <form method="post">
      {Object.entries(fields).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <button type="submit" class={`button ${look}`}>{children}</button>
    </form>
  );
}
