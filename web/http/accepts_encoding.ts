const OFFERS = {
  br: /\bbr\b(?!\s*;\s*q=0(?![.\d]*[1-9]))/,
  gzip: /\bgzip\b(?!\s*;\s*q=0(?![.\d]*[1-9]))/,
};

/** An encoding that is named with the weight 0 is refused. */
export function acceptsEncoding(request: Request, encoding: keyof typeof OFFERS): boolean {
  return OFFERS[encoding].test(request.headers.get("accept-encoding") ?? "");
}
