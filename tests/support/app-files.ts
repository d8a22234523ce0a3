/** Small link files, written for the tests. */

export const association = (detail, more = {}) => ({
  applinks: { details: [{ appID: "ABCDE12345.com.example.app", ...detail }], ...more },
});

export const plist = (body) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0">\n<dict>\n${body}\n</dict>\n</plist>\n`;
const strings = (items) => `<array>${items.map((item) => `\n<string>${item}</string>`).join("")}</array>`;
export const entitlements = (...domains) =>
  plist(`<key>com.apple.developer.associated-domains</key>${strings(domains.map((domain) => `applinks:${domain}`))}`);
export const infoPlist = (...schemes) =>
  plist(`<key>CFBundleURLTypes</key><array><dict><key>CFBundleURLSchemes</key>${strings(schemes)}</dict></array>`);

/** Attributes are written without their `android:`. */
const withPrefix = (xml) => xml.replace(/ (?!xmlns|package|tools:|app:)(\w+)="/g, ' android:$1="');

export const filter = (data, attributes = ' autoVerify="true"') =>
  `<intent-filter${attributes}><action name="android.intent.action.VIEW"/><category name="android.intent.category.DEFAULT"/><category name="android.intent.category.BROWSABLE"/>\n${data}\n</intent-filter>`;

export const webFilter = (...rules) =>
  filter(`<data scheme="https" host="example.com"/>${rules.map((rule) => `\n<data ${rule}/>`).join("")}`);

const namespaces =
  'xmlns:android="http://schemas.android.com/apk/res/android" xmlns:app="http://schemas.android.com/apk/res-auto" xmlns:tools="http://schemas.android.com/tools"';

export const application = (components) =>
  withPrefix(
    `<manifest ${namespaces} package="com.example.app"><application>\n${components}\n</application></manifest>`,
  );
export const androidManifest = (...filters) =>
  application(`<activity name=".Main" exported="true">\n${filters.join("\n")}\n</activity>`);
export const navigation = (body) => withPrefix(`<navigation ${namespaces}>\n${body}\n</navigation>`);

export const assetLinks = (name, more = {}) => [
  {
    relation: ["delegate_permission/common.handle_all_urls"],
    target: {
      namespace: "android_app",
      package_name: name,
      sha256_cert_fingerprints: [Array(32).fill("AB").join(":")],
    },
    ...more,
  },
];
