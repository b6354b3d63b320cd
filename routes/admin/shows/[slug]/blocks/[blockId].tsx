import { blocksOfShow } from "@/web/admin/block_scopes.ts";
import { blockPage } from "@/web/admin/block_page.tsx";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers(blockPage(blocksOfShow));
