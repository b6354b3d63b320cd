import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { Mailing } from "@/lib/mailings/read_mailings.ts";

interface ChangeNoticeProps {
  /** From `recentChanges`. */
  changes: Mailing[];
  /** The page that lists them all. */
  href: string;
}

/** After a postponement: mail has not told everybody. */
export function ChangeNotice({ changes, href }: ChangeNoticeProps): JSX.Element | null {
  if (changes.length === 0) return null;
  const to = changes.length === 1 ? `/admin/mailings/${changes[0].id}` : `${href}#sent-title`;
  return (
    <Notice tone="warning">
      <Rich
        text={msg(
          "The time or place has changed, and some ticket holders have no email address to be told at. " +
            "<link>See whom to ring</link>.",
        )}
        tags={{ link: (text) => <a href={to}>{text}</a> }}
      />
    </Notice>
  );
}
