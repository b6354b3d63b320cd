import { english } from "@/lib/i18n/english.ts";
import { importCustomersFile } from "@/lib/imports/import_customers_file.ts";
import { CUSTOMERS_OPTIONS, readOptions } from "@/lib/imports/reading/options.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { MAX_FILE_BYTES } from "@/lib/tables/limits.ts";
import { customerImportQuery } from "@/web/api/customer_import_shapes.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readBytes } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { searchParams } = ctx.url;
    const dryRun = parseInput(customerImportQuery, Object.fromEntries(searchParams)).dryRun === "true";
    const answers = readOptions(CUSTOMERS_OPTIONS, (option) => searchParams.getAll(option));
    const bytes = await readBytes(ctx.req, MAX_FILE_BYTES);
    const { warnings, ...counts } = await importCustomersFile(ctx.state.services.db, staff, bytes, {
      answers,
      dryRun,
    });
    return Response.json({ ...counts, warnings: warnings.map((text) => english(text)) }, {
      status: dryRun ? 200 : 201,
    });
  },
});
