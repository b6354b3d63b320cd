// What the pages of a night's lists read from a request.
import type { CollectionState } from "@/lib/door/lists/collections.ts";
import { type ListQuery, listQuery } from "@/lib/door/lists/parties.ts";
import { parseInput } from "@/lib/platform/input.ts";
import type { Form } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { byIntent } from "@/web/http/form_page.ts";
import { filledParams } from "./counter.ts";

export function readListQuery(ctx: Ctx): ListQuery {
  return parseInput(listQuery, filledParams(ctx));
}

export function readCollectionState(form: Form): CollectionState {
  return byIntent<CollectionState>(form, { waiting: "waiting", collected: "collected", none: "none" });
}
