import type { ComponentChildren, JSX } from "preact";
import { PageHead } from "@/components/ui/PageHead.tsx";

interface NewsPageProps {
  title: string;
  /** The one button, which posts to the page's own address. */
  button?: { label: string; intent?: string };
  children: ComponentChildren;
}

/** What a link about the mailing list opens. Mail gets forwarded, so it says nothing of the customer. */
export function NewsPage({ title, button, children }: NewsPageProps): JSX.Element {
  return (
    <div class="narrow stack">
      <PageHead title={title} />
      <form method="post" class="card stack">
        {children}
        {button?.intent && <input type="hidden" name="intent" value={button.intent} />}
        {button && (
          <button type="submit" class={button.intent ? "button wide" : "button primary wide"}>
            {button.label}
          </button>
        )}
      </form>
    </div>
  );
}
