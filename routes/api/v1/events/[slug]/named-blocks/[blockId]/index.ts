import { blocksOfEvent } from "@/web/admin/block_scopes.ts";
import { oneBlockCalls } from "@/web/api/block_calls.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers(oneBlockCalls(blocksOfEvent));
