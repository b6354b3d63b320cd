import { listDocuments } from "@/lib/documents/list_documents.ts";
import { documentQuery } from "@/web/admin/documents.ts";
import { documentJson } from "@/web/api/document_shapes.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { items, next } = await listDocuments(ctx.state.services.db.sql, documentQuery(ctx));
    return Response.json({ items: items.map(documentJson), next });
  },
});
