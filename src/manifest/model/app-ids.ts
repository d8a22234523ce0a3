/** What the values under `apps` must look like. */
export const appSyntax = {
  appID: /^[A-Z\d]{10}(\.[\w-]+)+$/,
  package: /^[a-z]\w*(\.[a-z]\w*)+$/i,
  activity: /^\.?[a-z_][\w$]*(\.[a-z_][\w$]*)*$/i,
  fingerprint: /^[\dA-F]{2}(:[\dA-F]{2}){31}$/,
} as const;
