import type { Download } from "@/lib/pdf/download.ts";

/** A PDF opens in the browser, ready to show or print. Anything else is saved. */
export function sendFile({ filename, contentType, bytes }: Download): Response {
  const disposition = contentType === "application/pdf" ? "inline" : "attachment";
  return new Response(bytes, {
    headers: {
      "content-type": contentType,
      "content-disposition": `${disposition}; filename="${filename}"`,
      "x-robots-tag": "noindex",
    },
  });
}
