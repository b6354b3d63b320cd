import { page } from "fresh";
import { MemberStatus } from "@/components/staff/MemberStatus.tsx";
import { describeRights, StaffHead } from "@/components/staff/StaffHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { lineSchema, parseInput } from "@/lib/platform/input.ts";
import { sellerTimeZone } from "@/lib/staff/seller_time_zone.ts";
import { listMembers } from "@/lib/staff/members.ts";
import { requirePerson } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requirePerson(ctx, "owner");
    const { services } = ctx.state;
    const after = parseInput(lineSchema, ctx.url.searchParams.get("after") ?? "");
    ctx.state.title = ctx.state.t("Staff");
    return page({
      members: await listMembers(services.db, after),
      timeZone: await sellerTimeZone(services.db),
    });
  },
});

export default define.page<typeof handler>(({ data: { members, timeZone }, state: { t }, url }) => (
  <>
    <StaffHead current="people" />
    <ScrollTable label={t("People")}>
      <thead>
        <tr>
          <th scope="col">{t("Person")}</th>
          <th scope="col">{t("Role")}</th>
          <th scope="col">{t("Status")}</th>
          <th scope="col">{t("Two-step")}</th>
          <th scope="col">{t("Last signed in")}</th>
        </tr>
      </thead>
      <tbody>
        {members.items.map((member) => (
          <tr key={member.id}>
            <td>
              <a href={`/admin/staff/${member.id}`}>{member.name || member.email}</a>
              {member.name && <p class="muted small">{member.email}</p>}
            </td>
            <td>{t(describeRights(member))}</td>
            <td>
              <MemberStatus member={member} />
            </td>
            <td>{member.twoStep ? t("On") : t("Off")}</td>
            <td class="nowrap">
              {member.signedInAt ? t.time(member.signedInAt, timeZone, "short") : t("Never")}
            </td>
          </tr>
        ))}
      </tbody>
    </ScrollTable>
    <Pager url={url} next={members.next} />
  </>
));
