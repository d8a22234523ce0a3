import { jsonText } from "../generate/maps/route-map.ts";
import { carriesNotice } from "../manifest/model/notice.ts";
import type { TargetKind } from "../manifest/model/targets.ts";

/** JSON holds no comment, so these outputs are known by their exact layout. */
const jsonLayouts: Partial<Record<TargetKind, RegExp>> = {
  json: /^\{"version":\d+,"caseSensitive":(true|false),("environment":".*?",)?"sources":\{.*"routes":\[/s,
  assetlinks:
    /^\[\{"relation":\["delegate_permission\/common\.handle_all_urls"\],"target":\{"namespace":"android_app","package_name":"[\w.]+","sha256_cert_fingerprints":\[[^\]]*\]\}\}\]$/,
};

function isOwnStatement(statement: unknown): boolean {
  return /^\{"relation":\["[\w/.]+handle_all_urls"(,"[\w/.]+get_login_creds")?\],"target":\{"namespace":"android_app","package_name":"[\w.]+","sha256_cert_fingerprints":\[[^\]]*\]\}(,"relation_extensions":.*)?\}$/.test(
    JSON.stringify(statement),
  );
}

/** Whether routegen wrote a file, so that replacing it loses nothing. */
export function looksGenerated(bytes: Uint8Array, kind: TargetKind): boolean {
  // Xcode and Gradle recipes often create the output empty.
  if (bytes.length === 0 || carriesNotice(bytes)) return true;
  try {
    const text = new TextDecoder().decode(bytes).replaceAll("\r\n", "\n");
    const data: unknown = JSON.parse(text);
    // Many hand-kept files have several statements in these words. Only their white space tells them apart.
    if (kind === "assetlinks" && text === jsonText(data) && (data as unknown[]).every(isOwnStatement)) return true;
    return jsonLayouts[kind]?.test(JSON.stringify(data)) ?? false;
  } catch {
    return false;
  }
}
