import type { Note } from "../apps/app-files.ts";
import { best } from "../apps/store-build.ts";
import { positionOf } from "../base/diagnostics/place.ts";
import { makeSides, type Side, type SideInput, type SideOptions } from "../check/sides/side.ts";
import { appSyntax } from "../manifest/model/app-ids.ts";
import { gatherDrafts, UNKNOWN_ORIGIN } from "./gather.ts";
import { manifestData } from "./manifest-data.ts";
import { nameRoutes, nameSources } from "./names.ts";
import { settle } from "./settle.ts";
import { manifestYaml } from "./yaml-text.ts";

export interface Recovered {
  readonly text: string;
  readonly routeCount: number;
  readonly notes: readonly Note[];
}

/** Drafts a manifest that builds from what two apps' files say. `header` holds its first comment lines. */
export function recoverManifest(
  ios: SideInput,
  android: SideInput,
  options: SideOptions,
  header: readonly string[],
): Recovered {
  const sides = makeSides(ios, android, options);
  const notes = sides.flatMap(({ app }) => app.notes);
  const hosts = (origins: readonly string[]): string[] =>
    origins.filter(
      (origin) =>
        options.hosts.length === 0 ||
        !/^https?:/.test(origin) ||
        options.hosts.includes(origin.replace(/^.*\/\/|:\d+$/g, "")),
    );
  const drafts = gatherDrafts(sides, notes)
    .map((draft) => ({ ...draft, origins: hosts(draft.origins) }))
    .filter(({ origins }) => origins.length > 0);
  const found = sides.flatMap(({ app }) => app.routes ?? []);
  const settings = {
    sources: nameSources(drafts),
    caseSensitive: found.length === 0 || !found.every(({ ignoresCase }) => ignoresCase),
    apps: appsOf(sides, options),
  };
  if (settings.caseSensitive && found.some(({ ignoresCase }) => ignoresCase))
    notes.push({
      message: "Some routes ignored letter case in the app. Set `caseSensitive: false` to keep that, for all routes.",
    });
  if (settings.sources.has(UNKNOWN_ORIGIN))
    notes.push({
      message: `No file names the app's scheme. Replace ${UNKNOWN_ORIGIN} under \`sources\`.`,
      isWarning: true,
    });
  const routes = settle(nameRoutes(drafts), settings, notes);
  const lines = notes.map(
    ({ place, message }) => `- ${place ? `${place.file.path}:${positionOf(place).line}: ` : ""}${message}`,
  );
  const text = manifestYaml(manifestData(routes, settings), {
    top: header,
    byRoute: new Map(routes.map(({ name, comments }) => [name, comments])),
    bottom: lines.length > 0 ? ["To look at:", ...new Set(lines)] : [],
  });
  return { text, routeCount: routes.length, notes };
}

/** The activity that gets most of the app's links. */
function mainActivity({ claims, app }: Side): string | undefined {
  const names = claims
    .filter(({ callback }) => !callback)
    .flatMap(({ activity, origins }) => origins.map(() => activity));
  const launcher = app.filters?.find(({ activity }) => activity?.isLauncher)?.activity?.name;
  return best(
    [...new Set([launcher, ...names])].filter(Boolean),
    (name) => -names.filter((each) => each === name).length,
  );
}

/** Only identities that the manifest would accept are taken over. */
function appsOf([ios, android]: readonly [Side, Side], { appId }: SideOptions): object | undefined {
  const ids = ios.app.associations
    .flatMap(({ apps }) => apps.flatMap((entry) => entry.ids))
    .filter((id) => appSyntax.appID.test(id) && id.endsWith(appId ?? (ios.app.bundleId ? `.${ios.app.bundleId}` : "")));
  const statements = android.app.assetLinks.flatMap((file) => file.statements);
  const id = [android.app.package, statements[0]?.package].find((name) => name && appSyntax.package.test(name));
  const fingerprints = statements
    .filter((statement) => statement.package === id)
    .flatMap((statement) => statement.fingerprints);
  const activity = appSyntax.activity.exec(mainActivity(android) ?? "")?.[0];
  const apps = {
    ios: ids.length > 0 ? { appIDs: [...new Set(ids)] } : undefined,
    android:
      id || activity
        ? { package: id, activity, fingerprints: fingerprints.length > 0 ? [...new Set(fingerprints)] : undefined }
        : undefined,
  };
  return apps.ios || apps.android ? apps : undefined;
}
