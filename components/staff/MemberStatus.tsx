import type { JSX } from "preact";
import { Badge } from "@/components/ui/Badge.tsx";
import type { Member } from "@/lib/staff/members.ts";

const BADGES = {
  invited: ["info", "Invited"],
  active: ["success", "Active"],
  deactivated: ["neutral", "Deactivated"],
} as const;

export function MemberStatus({ member }: { member: Member }): JSX.Element {
  const [tone, label] = BADGES[member.status];
  return <Badge tone={tone}>{label}</Badge>;
}
