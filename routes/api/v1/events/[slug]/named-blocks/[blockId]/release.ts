import { blocksOfEvent } from "@/web/admin/block_scopes.ts";
import { releaseCalls } from "@/web/api/block_calls.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers(releaseCalls(blocksOfEvent));
