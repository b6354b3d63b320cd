import type { ComponentChildren, JSX } from "preact";

interface DeleteFormProps {
  what: string;
  action: string;
  /** What goes with it. */
  children: ComponentChildren;
}

/** Folded, so that deleting takes two deliberate clicks. */
export function DeleteForm({ what, action, children }: DeleteFormProps): JSX.Element {
  return (
    <details class="disclosure">
      <summary>Delete this {what}</summary>
      <form method="post" action={action} class="stack">
        <p>{children} It cannot be undone.</p>
        <button type="submit" class="button danger primary">Delete for good</button>
      </form>
    </details>
  );
}
