export type Params = Record<string, string | number | undefined>;

/** The address of a page or file of the books. `path` is what follows /admin/books. */
export function booksHref(path: string, params: Params): string {
  const given = Object.entries(params).filter(([, value]) => value !== undefined);
  return `/admin/books${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}
