import { assetVersions, VERSION_PARAMETER } from "./asset_versions.ts";

export const IS_BROWSER: boolean = typeof document !== "undefined";

/** The address under which a file of `static/` may be cached for good. */
export function asset(path: string): string {
  const version = assetVersions.get(path);
  return version ? `${path}?${VERSION_PARAMETER}=${version}` : path;
}
