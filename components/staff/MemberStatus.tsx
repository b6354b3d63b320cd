import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { Member } from "@/lib/staff/members.ts";

const BADGES = {
  invited: ["info", msg("Invited")],
  active: ["success", msg("Active")],
  deactivated: ["neutral", msg("Deactivated")],
} as const;

export function MemberStatus({ member }: { member: Member }): JSX.Element {
  const t = useWords();
  const [tone, label] = BADGES[member.status];
  return <Badge tone={tone}>{t(label)}</Badge>;
}
