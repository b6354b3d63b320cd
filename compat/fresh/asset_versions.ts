export const VERSION_PARAMETER = "__frsh_c";

/** Content hashes by URL path. The build fills it, so it stays empty in a browser. */
export const assetVersions = new Map<string, string>();
