import { audit } from "@/lib/audit/audit.ts";
import { list, msg } from "@/lib/i18n/message.ts";
import { countJobs } from "@/lib/system/job_counts.ts";
import { jobKindTitle } from "@/lib/system/job_kinds.ts";
import { failing, type HealthCheck, ok } from "../check.ts";

export const DEAD_LETTERS: HealthCheck = {
  name: "dead_letters",
  title: msg("Dead letters"),
  effort: "glance",
  page: { href: "/admin/system", label: msg("System"), role: "manager" },
  async run({ db }) {
    const kinds = (await countJobs(db.sql)).filter(({ dead }) => dead > 0);
    if (kinds.length === 0) return ok(msg("No mail, refund or webhook has been given up."));
    return failing(
      msg("{count, plural, one {# job has} other {# jobs have}} failed and been given up: {kinds}.", {
        count: kinds.reduce((sum, { dead }) => sum + dead, 0),
        kinds: list(
          kinds.map(({ kind, dead }) => msg("{kind} ({count})", { kind: jobKindTitle(kind), count: dead })),
          "comma",
        ),
      }),
      msg("Under System, each says why. Mend the cause, and then retry or discard it."),
    );
  },
};

export const AUDIT: HealthCheck = {
  name: "audit",
  title: msg("Audit"),
  effort: "scan",
  async run({ db }) {
    const results = await audit(db);
    const broken = results.filter(({ findings }) => findings.length > 0);
    if (broken.length === 0) {
      return ok(msg("Seats, money and gift cards keep all {count} rules.", { count: results.length }));
    }
    return failing(
      msg(
        "{count, plural, one {A rule is broken:} other {# rules are broken, first}} “{rule}” ({finding}).",
        {
          count: broken.length,
          rule: broken[0].rule,
          finding: broken[0].findings[0],
        },
      ),
      msg(
        "Run “usher audit” for the whole list. Keep the older backups, and report it to whoever maintains Usher.",
      ),
    );
  },
};
