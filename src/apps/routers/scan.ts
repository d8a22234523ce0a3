import type { SourceFile } from "../../base/diagnostics/place.ts";
import { counted } from "../../base/diagnostics/wording.ts";
import type { AppFiles } from "../app-files.ts";
import { Code } from "../source/code.ts";
import { Constants } from "../source/constants.ts";
import { Finder } from "./finder.ts";
import { libraries } from "./libraries.ts";

/** Finds the routes that source files register. They are read together, as constants cross files. */
export function scanSources(sources: readonly SourceFile[], app: AppFiles): void {
  const files = sources.map((file) => new Code(file));
  const constants = new Constants(files);
  const routes = files.flatMap((code) => {
    const finder = new Finder(code, constants);
    const own = /\.(kt|java)$/i.test(code.file.path) ? "android" : "ios";
    const found = libraries
      .filter(({ platform, marks }) => platform === own && marks.test(code.file.text))
      .flatMap((library) => library.find(finder));
    return found.sort(
      (a, b) =>
        Number(a.place.file !== code.file) - Number(b.place.file !== code.file) || a.place.offset - b.place.offset,
    );
  });
  if (routes.length > 0) app.routes = [...(app.routes ?? []), ...routes];
  else
    app.notes.push({
      message: `No registration of a known routing library is in the ${counted(sources.length, "source file")} read.`,
    });
}
