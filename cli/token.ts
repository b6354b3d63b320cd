import { parseArgs } from "node:util";
import { parseInput } from "@/lib/platform/input.ts";
import { roleSchema } from "@/lib/staff/rights.ts";
import { createToken, tokenNameSchema } from "@/lib/staff/tokens.ts";
import { COMMAND_LINE, withServices } from "./installation.ts";

const tokenSchema = tokenNameSchema.extend({ role: roleSchema.default("owner") });

export async function run(args: string[]): Promise<void> {
  const { positionals, values } = parseArgs({
    args,
    allowPositionals: true,
    options: { role: { type: "string" } },
  });
  if (positionals[0] !== "create" || positionals.length !== 2) {
    throw new Error("Expected: usher token create NAME [--role ROLE]");
  }
  const token = parseInput(tokenSchema, { name: positionals[1], role: values.role });
  const secret = await withServices(({ db }) => createToken(db, COMMAND_LINE, token));
  console.error(`Made the token "${token.name}" with the role ${token.role}. It is shown only this once.`);
  console.log(secret);
}
