/** Put in by the bundler: the package's version, and a digest of the source that it was built from. */
declare const XDO_RELEASE: { readonly version: string; readonly digest: string } | undefined;

export const RELEASE: { readonly version: string; readonly digest: string } =
  typeof XDO_RELEASE === 'undefined' ? { version: '0.0.0', digest: 'source' } : XDO_RELEASE;
