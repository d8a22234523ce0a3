import { watch } from "node:fs";
import { dirname, join } from "node:path";
import { Disk, isFolder, realPath } from "./disk.ts";

/** Long enough for an editor to finish a save of several steps. */
const QUIET_MS = 60;

/**
 * Runs `build`, and again whenever something that it read changes. Folders are watched, not files, so that saves
 * by rename and new files are seen. `build` gives the paths that it wrote. Never returns.
 */
export async function watchInputs(build: (disk: Disk) => Promise<readonly string[]>): Promise<never> {
  let outputs = new Set<string>();
  for (;;) {
    const disk = new Disk();
    outputs = new Set([...outputs, ...(await build(disk)).map(realPath)]);
    await nextChange(disk, outputs);
  }
}

async function nextChange(disk: Disk, outputs: ReadonlySet<string>): Promise<void> {
  const linked = disk.filesAskedFor.map(realPath);
  const folders = new Set(
    [...[...disk.filesAskedFor, ...linked].map(dirname), ...disk.foldersListed].map(nearestFolder),
  );
  const watchers: { close(): void }[] = [];
  let timer: NodeJS.Timeout | undefined;
  await new Promise<void>((resolve) => {
    // Events only prompt a look, so our own writes and unrelated files start no build.
    const look = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        const hasNewFolder = disk.filesAskedFor.some((path) => !folders.has(nearestFolder(dirname(path))));
        if (
          hasNewFolder ||
          disk.hasChanged(
            (path) =>
              outputs.has(realPath(path)) ||
              [...outputs].some((output) => output.startsWith(join(realPath(path), "/"))),
          )
        )
          resolve();
      }, QUIET_MS);
    };
    for (const folder of folders) {
      try {
        watchers.push(watch(folder, look).on("error", look));
      } catch {
        // The folder has just gone, or the system has no watches left.
        const poll = setInterval(look, 1000);
        watchers.push({ close: () => clearInterval(poll) });
      }
    }
    // A change may have come while the build ran.
    look();
  });
  for (const watcher of watchers) watcher.close();
}

function nearestFolder(path: string): string {
  return isFolder(path) || dirname(path) === path ? path : nearestFolder(dirname(path));
}
