import { carriesNotice } from "../manifest/model/notice.ts";
import type { TargetKind } from "../manifest/model/targets.ts";

/** JSON holds no comment, so these outputs are known by their exact layout. */
const jsonLayouts: Partial<Record<TargetKind, RegExp>> = {
  json: /^\{"version":\d+,"caseSensitive":(true|false),"sources":\{.*"routes":\[/s,
  assetlinks:
    /^\[\{"relation":\["delegate_permission\/common\.handle_all_urls"\],"target":\{"namespace":"android_app","package_name":"[\w.]+","sha256_cert_fingerprints":\[[^\]]*\]\}\}\]$/,
};

/** Whether routegen wrote a file, so that replacing it loses nothing. */
export function looksGenerated(bytes: Uint8Array, kind: TargetKind): boolean {
  // Xcode and Gradle recipes often create the output empty.
  if (bytes.length === 0 || carriesNotice(bytes)) return true;
  try {
    return jsonLayouts[kind]?.test(JSON.stringify(JSON.parse(new TextDecoder().decode(bytes)))) ?? false;
  } catch {
    return false;
  }
}
