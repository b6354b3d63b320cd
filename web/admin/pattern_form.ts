import type { TypedPattern } from "@/lib/events/editing/pattern_form.ts";
import type { Form } from "@/web/http/body.ts";

/** Far more than a week has, and few enough to draw again. */
const MAX_TIMES = 400;

/** Rows that were left empty are dropped, unless the form is coming back for more of them. */
export function readPatternForm(form: Form): TypedPattern {
  const { from = "", to = "", label = "", publish, intent } = form.values;
  const keepsEmpty = intent === "more";
  const times = form.all("at").slice(0, MAX_TIMES).map((at, row) => ({ at, days: form.all(`days-${row}`) }))
    .filter(({ at, days }) => keepsEmpty || at || days.length > 0);
  const except = form.all("except").filter((day) => keepsEmpty || day);
  return { from, to, times, except, label, publish: publish !== undefined };
}
