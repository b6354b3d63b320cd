import type { ComponentChildren, JSX } from "preact";

interface PageHeadProps {
  title: ComponentChildren;
  lead?: ComponentChildren;
  back?: { href: string; label: string };
  /** The page's actions. */
  children?: ComponentChildren;
}

export function PageHead({ title, lead, back, children }: PageHeadProps): JSX.Element {
  return (
    <div class="page-head">
      <div class="stack-small">
        {back && <a class="back-link" href={back.href}>{back.label}</a>}
        <h1>{title}</h1>
        {lead && <p class="muted">{lead}</p>}
      </div>
      {children && <div class="actions">{children}</div>}
    </div>
  );
}
