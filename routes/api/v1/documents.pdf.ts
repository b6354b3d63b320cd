import { sendDocumentsPdf } from "@/web/admin/documents.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({ GET: sendDocumentsPdf });
