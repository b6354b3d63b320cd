import { Buffer } from "node:buffer";
import { buildHeaderValue, foldLines } from "nodemailer/lib/mime-funcs";
import MimeNode, { type MimeNodeAddressInput } from "nodemailer/lib/mime-node";
import type { Download } from "@/lib/pdf/download.ts";

export interface Draft {
  messageId: string;
  from: MimeNodeAddressInput;
  to: string;
  subject: string;
  text: string;
  html: string;
  files: Download[];
}

/** A message as it goes to the server. */
export interface Parcel {
  envelope: { from: string; to: string[] };
  bytes: Buffer;
}

const encoder = new TextEncoder();
const LINE = 76;
// Neither encoding can produce "=_", so no part can hold a boundary.
const [MIXED, ALTERNATIVE] = ["=_mixed", "=_alternative"];

/** Nodemailer encodes the headers. Its way with the parts, a chain of streams for each, costs more than a PDF. */
export function pack({ messageId, from, to, subject, text, html, files }: Draft): Parcel {
  const head = new MimeNode(false).setHeader({
    "From": from,
    "To": { name: "", address: to },
    "Subject": subject,
    "Message-ID": messageId,
    "Auto-Submitted": "auto-generated",
  });
  const words = multipart("alternative", ALTERNATIVE, [textPart("plain", text), textPart("html", html)]);
  const body = files.length > 0 ? multipart("mixed", MIXED, [words, ...files.map(filePart)]) : words;
  const envelope = head.getEnvelope();
  return {
    envelope: { from: envelope.from || "", to: envelope.to },
    bytes: Buffer.from(encoder.encode(`${head.buildHeaders()}\r\n${body}\r\n`).buffer),
  };
}

function multipart(kind: string, boundary: string, parts: string[]): string {
  return `Content-Type: multipart/${kind}; boundary="${boundary}"\r\n\r\n` +
    `${parts.map((part) => `--${boundary}\r\n${part}\r\n`).join("")}--${boundary}--`;
}

function textPart(kind: string, text: string): string {
  return `Content-Type: text/${kind}; charset=utf-8\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n` +
    text.split(/\r\n?|\n/).map(quotedPrintable).join("\r\n");
}

/** One line, as RFC 2045 has it in section 6.7. */
function quotedPrintable(line: string): string {
  const escaped = line.replace(
    /[^\t -<>-~]+|[\t ]$/g,
    (run) => run === "=" ? "=3D" : Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "=$&"),
  );
  let [wrapped, start] = ["", 0];
  while (escaped.length - start > LINE) {
    let end = start + LINE - 1;
    if (escaped[end - 1] === "=") end -= 1;
    else if (escaped[end - 2] === "=") end -= 2;
    wrapped += `${escaped.slice(start, end)}=\r\n`;
    start = end;
  }
  return wrapped + escaped.slice(start);
}

function filePart({ filename, contentType, bytes }: Download): string {
  const base64 = bytes.toBase64();
  const lines = [
    foldLines(`Content-Type: ${buildHeaderValue({ value: contentType, params: { name: filename } })}`),
    "Content-Transfer-Encoding: base64",
    foldLines(`Content-Disposition: ${buildHeaderValue({ value: "attachment", params: { filename } })}`),
    "",
  ];
  for (let start = 0; start < base64.length; start += LINE) lines.push(base64.slice(start, start + LINE));
  return lines.join("\r\n");
}
