import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { ExpoLinks } from "./generate/link-files/expo-config.ts";

export interface RoutegenPluginOptions {
  /** Relative to the project's folder, where it is looked for by default. */
  readonly manifest?: string;
  readonly env?: string;
}

type Schemes = string | readonly string[] | undefined;

/** What the plugin reads and writes of an app config. */
export interface AppConfig {
  scheme?: Schemes;
  ios?: {
    scheme?: Schemes;
    associatedDomains?: readonly string[];
    entitlements?: Record<string, unknown>;
    infoPlist?: Record<string, unknown>;
  };
  android?: { scheme?: Schemes; intentFilters?: readonly object[] };
  _internal?: { projectRoot?: string };
}

/**
 * A config plugin that adds the manifest's schemes, associated domains and intent filters to the app's own.
 * It changes the config and not the native files, so that expo-linking and EAS see them too.
 */
export default function withRoutegen<Config extends AppConfig>(
  config: Config,
  options?: RoutegenPluginOptions,
): Config {
  const links = readLinks(config._internal?.projectRoot, options ?? {});
  const [ios, android] = [{ ...config.ios }, { ...config.android }];
  const scheme = joined(config.scheme, links.scheme);
  if (links.ios.scheme.length > 0) ios.scheme = joined(ios.scheme, links.ios.scheme);
  if (links.android.scheme.length > 0) android.scheme = joined(android.scheme, links.android.scheme);
  // Expo lets `associatedDomains` replace the entitlement, and `CFBundleURLTypes` replace the schemes.
  const entitled = ios.entitlements?.["com.apple.developer.associated-domains"] as string[] | undefined;
  if (links.ios.associatedDomains.length > 0)
    ios.associatedDomains = joined(ios.associatedDomains ?? entitled, links.ios.associatedDomains);
  const types = ios.infoPlist?.CFBundleURLTypes as object[] | undefined;
  const schemes = [...links.scheme, ...links.ios.scheme];
  if (types && schemes.length > 0)
    ios.infoPlist = { ...ios.infoPlist, CFBundleURLTypes: joined(types, [{ CFBundleURLSchemes: schemes }]) };
  android.intentFilters = joined(android.intentFilters, links.android.intentFilters);
  return Object.assign(config, { ios, android }, scheme.length > 0 && { scheme });
}

/** Without repeats, as Expo may apply a plugin twice. */
function joined<Item>(own: Item | readonly Item[] | undefined, more: readonly Item[]): Item[] {
  const all = ([] as Item[]).concat(own ?? [], more);
  return [...new Map(all.map((item) => [JSON.stringify(item), item])).values()];
}

/** Through the command line, because a plugin cannot wait for a promise. */
function readLinks(folder: string | undefined, { manifest = ".", env }: RoutegenPluginOptions): ExpoLinks {
  const cli = fileURLToPath(new URL("../bin/routegen.js", import.meta.url));
  const args = [cli, "export", "--expo", `--manifest=${manifest}`, ...(env === undefined ? [] : [`--env=${env}`])];
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`routegen cannot read the app's links.\n${stderr || error?.message}`);
  process.stderr.write(stderr);
  return JSON.parse(stdout);
}
