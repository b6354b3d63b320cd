import type { ComponentChildren, JSX } from "preact";

interface EmptyStateProps {
  title: string;
  /** Where to go from here. */
  action?: { href: string; label: string };
  children?: ComponentChildren;
}

export function EmptyState({ title, action, children }: EmptyStateProps): JSX.Element {
  return (
    <div class="empty-state">
      <p class="empty-state-title">{title}</p>
      {children && <div class="muted">{children}</div>}
      {action && <a class="button primary" href={action.href}>{action.label}</a>}
    </div>
  );
}
