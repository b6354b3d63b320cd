import type { TypedPattern } from "@/lib/events/editing/pattern_form.ts";
import type { Form } from "@/web/http/body.ts";

/** Rows that were left empty are dropped. */
export function readPatternForm(form: Form): TypedPattern {
  const { from = "", to = "", label = "", publish } = form.values;
  const times = form.all("at").map((at, row) => ({ at, days: form.all(`days-${row}`) }))
    .filter(({ at, days }) => at || days.length > 0);
  return {
    from,
    to,
    times,
    except: form.all("except").filter(Boolean),
    label,
    publish: publish !== undefined,
  };
}
