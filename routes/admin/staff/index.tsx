import { page } from "fresh";
import { MemberStatus } from "@/components/staff/MemberStatus.tsx";
import { describeRights, StaffHead } from "@/components/staff/StaffHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { lineSchema, parseInput } from "@/lib/platform/input.ts";
import { sellerClock } from "@/lib/staff/seller_clock.ts";
import { listMembers } from "@/lib/staff/members.ts";
import { requirePerson } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requirePerson(ctx, "owner");
    const { services } = ctx.state;
    const after = parseInput(lineSchema, ctx.url.searchParams.get("after") ?? "");
    ctx.state.title = "Staff";
    return page({ members: await listMembers(services.db, after), clock: await sellerClock(services) });
  },
});

export default define.page<typeof handler>(({ data: { members, clock }, url }) => (
  <>
    <StaffHead current="people" />
    <ScrollTable label="People">
      <thead>
        <tr>
          <th scope="col">Person</th>
          <th scope="col">Role</th>
          <th scope="col">Status</th>
          <th scope="col">Two-step</th>
          <th scope="col">Last signed in</th>
        </tr>
      </thead>
      <tbody>
        {members.items.map((member) => (
          <tr key={member.id}>
            <td>
              <a href={`/admin/staff/${member.id}`}>{member.name || member.email}</a>
              {member.name && <p class="muted small">{member.email}</p>}
            </td>
            <td>{describeRights(member)}</td>
            <td>
              <MemberStatus member={member} />
            </td>
            <td>{member.twoStep ? "On" : "Off"}</td>
            <td class="nowrap">{clock.format(member.signedInAt)}</td>
          </tr>
        ))}
      </tbody>
    </ScrollTable>
    <Pager url={url} next={members.next} />
  </>
));
