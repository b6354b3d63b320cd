// The baseline: one transaction a request, with no limits, prices or validation. Also a bare static page.
import postgres from "postgres";

const sql = postgres(Deno.env.get("DATABASE_URL")!, { max: 16, onnotice: () => {} });

await sql`
  create table seats (id integer primary key, hold_id uuid);
  create table holds (id uuid primary key, expires_at timestamptz not null)`.simple();

async function hold(request: Request): Promise<Response> {
  const { seats }: { seats: number[] } = await request.json();
  const id = await sql.begin(async (tx) => {
    const rows = await tx`select hold_id from seats where id = any(${seats}) order by id for update`;
    if (rows.some((row) => row.hold_id)) return null;
    const id = crypto.randomUUID();
    await tx`insert into holds values (${id}, now() + interval '10 minutes')`;
    await tx`update seats set hold_id = ${id} where id = any(${seats})`;
    return id;
  });
  return id ? Response.json({ id }, { status: 201 }) : Response.json({ code: "seat_taken" }, { status: 409 });
}

async function reset(request: Request): Promise<Response> {
  await sql`truncate seats, holds`;
  await sql`insert into seats (id) select generate_series(1, ${Number(await request.text())}::int)`;
  await sql`vacuum analyze`;
  await sql`checkpoint`;
  return new Response();
}

let page = new Uint8Array();
const PAGE_HEADERS = { "content-type": "text/html; charset=utf-8", "content-encoding": "gzip" };

async function setPage(request: Request): Promise<Response> {
  page = await request.bytes();
  return new Response();
}

Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: ({ port }) => console.log(port) }, (request) => {
  if (request.method === "GET") return new Response(page, { headers: PAGE_HEADERS });
  if (request.method === "POST") return hold(request);
  return request.url.endsWith("/page") ? setPage(request) : reset(request);
});
