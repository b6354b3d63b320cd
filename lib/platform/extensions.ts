import type { Tx } from "./database.ts";
import { errorCode } from "./database_errors.ts";

/** All that the migrations and the job queue need. */
export const EXTENSIONS = ["plpgsql", "unaccent"];

/** No privilege, or a host's own list of what it allows. */
const NOT_ALLOWED = /^(42501|0A000|P0001)$/;

/** Creates those that the database lacks, or says who must do what. */
export async function requireExtensions(tx: Tx, names: string[] = EXTENSIONS): Promise<void> {
  const available = await tx<{ name: string; created: boolean }[]>`
    select name::text, installed_version is not null as created from pg_available_extensions
    where name = any(${names}::text[])`;
  for (const name of names) {
    const extension = available.find((each) => each.name === name);
    if (!extension) {
      throw new Error(
        `Usher needs the PostgreSQL extension ${name}, which this server does not have. Install PostgreSQL's ` +
          "contrib package (such as postgresql-contrib) on the database's machine, or ask your host for it.",
      );
    }
    if (!extension.created) await create(tx, name);
  }
}

async function create(tx: Tx, name: string): Promise<void> {
  // The job queue needs the same privilege for its schema, so creating the extension alone would not do.
  const grants = await tx<{ line: string }[]>`
    select format('grant create on database %I to %I;', current_database(), current_user) as line
    where not has_database_privilege(current_database(), 'create')`;
  try {
    await tx`create extension if not exists ${tx(name)}`;
  } catch (error) {
    if (!NOT_ALLOWED.test(errorCode(error))) throw error;
    throw askAdministrator(
      `Usher needs the PostgreSQL extension ${name}, and may not create it (${(error as Error).message}).`,
      [`create extension ${name};`, ...grants.map(({ line }) => line)],
    );
  }
}

/** Lets the rest of the transaction name the extensions' functions, whichever schema has them. */
export async function reachExtensions(tx: Tx): Promise<void> {
  const elsewhere = await tx<{ name: string; schema: string; role: string; usable: boolean }[]>`
    select extname::text as name, quote_ident(nspname) as schema, quote_ident(current_user) as role,
      has_schema_privilege(n.oid, 'usage') as usable
    from pg_extension join pg_namespace n on n.oid = extnamespace
    where extname = any(${EXTENSIONS}::text[]) and nspname <> all(current_schemas(true))`;
  for (const { name, schema, role, usable } of elsewhere) {
    if (!usable) {
      throw askAdministrator(
        `Usher needs the PostgreSQL extension ${name}, and may not use its schema, ${schema}.`,
        [`grant usage on schema ${schema} to ${role};`],
      );
    }
    // Last in the path, so that nothing is created there.
    await tx`select set_config('search_path', current_setting('search_path') || ', ' || ${schema}, true)`;
  }
}

function askAdministrator(fault: string, statements: string[]): Error {
  return new Error(
    [`${fault} Have an administrator run this in Usher's database:`, ...statements].join("\n  "),
  );
}
