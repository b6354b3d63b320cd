import { parseArgs } from "node:util";
import { z } from "zod";
import { english } from "@/lib/i18n/english.ts";
import { parseInput, storedEmailSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invite, type PasswordLink, renewLink } from "@/lib/staff/invitations.ts";
import { linkLife } from "@/lib/staff/links.ts";
import { findMemberByEmail } from "@/lib/staff/members.ts";
import { roleSchema } from "@/lib/staff/rights.ts";
import { COMMAND_LINE, withServices } from "./installation.ts";

const COMMANDS = new Map([["create", create], ["reset", reset]]);
const EXPECTED =
  "Expected: usher staff create EMAIL --role ROLE, or usher staff reset EMAIL [--clear-two-step]";

export async function run([name, ...args]: string[]): Promise<void> {
  const command = COMMANDS.get(name);
  if (!command) throw new Error(EXPECTED);
  const { email, url, hours } = await withServices(command(args));
  console.error(
    `This link sets the password of ${email}. It works once, within ${english(linkLife(hours))}.`,
  );
  console.log(url);
}

type Work = (platform: Platform) => Promise<PasswordLink>;

function create(args: string[]): Work {
  const { positionals, values } = parseArgs({
    args,
    allowPositionals: true,
    options: { role: { type: "string" } },
  });
  const input = { email: onlyEmail(positionals), ...parseInput(z.object({ role: roleSchema }), values) };
  return (platform) => invite(platform, COMMAND_LINE, input);
}

function reset(args: string[]): Work {
  const options = { "clear-two-step": { type: "boolean" } } as const;
  const { positionals, values } = parseArgs({ args, allowPositionals: true, options });
  const email = onlyEmail(positionals);
  return async (platform) => {
    const member = await findMemberByEmail(platform.db.sql, email);
    if (!member) {
      throw new Error(`${email} has no account. Make one with: usher staff create EMAIL --role ROLE`);
    }
    return await renewLink(platform, COMMAND_LINE, member.id, { withoutTwoStep: values["clear-two-step"] });
  };
}

function onlyEmail(positionals: string[]): string {
  if (positionals.length !== 1) throw new Error(EXPECTED);
  return parseInput(storedEmailSchema, positionals[0]);
}
