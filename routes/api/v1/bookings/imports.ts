import { BookingsRefusal } from "@/lib/imports/describe_import.ts";
import { importBookingsFile, readSections } from "@/lib/imports/import_file.ts";
import { BOOKINGS_OPTIONS, readOptions } from "@/lib/imports/reading/options.ts";
import { findTarget } from "@/lib/imports/target.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { MAX_FILE_BYTES } from "@/lib/tables/limits.ts";
import { bookingsImportJson, bookingsImportQuery } from "@/web/api/bookings_import.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readBytes } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { answerTo, problem } from "@/web/http/problem.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { state: { services, t }, url: { searchParams } } = ctx;
    const query = parseInput(bookingsImportQuery, Object.fromEntries(searchParams));
    const found = await findTarget(services, query);
    const answers = readOptions(BOOKINGS_OPTIONS, (option) => searchParams.getAll(option));
    const options = {
      dryRun: query.dryRun === "true",
      leaveOut: query.leaveOut === "true",
      mail: query.mail === "true",
      webhooks: query.webhooks === "true",
      sections: readSections(searchParams.getAll("section")),
    };
    const bytes = await readBytes(ctx.req, MAX_FILE_BYTES);
    try {
      const outcome = await importBookingsFile(services, staff, found, { bytes, answers }, options);
      return Response.json(bookingsImportJson(outcome), { status: options.dryRun ? 200 : 201 });
    } catch (error) {
      if (!(error instanceof BookingsRefusal)) throw error;
      const { warnings, problems, cancelledSince } = bookingsImportJson(error.outcome);
      return problem(ctx, answerTo(error), error.code, t(error.text), { warnings, problems, cancelledSince });
    }
  },
});
