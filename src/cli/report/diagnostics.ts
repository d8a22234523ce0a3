import { type Diagnostic, inReportOrder } from "../../base/diagnostics/diagnostic.ts";
import { type Place, positionOf } from "../../base/diagnostics/place.ts";
import { counted, visible } from "../../base/diagnostics/wording.ts";
import { annotationLine, fileAndLine, type Location, locationOf } from "./annotations.ts";
import { aligned, displayWidth, type Style } from "./style.ts";

/** A diagnostic as JSON output and the library have it. */
export interface DiagnosticRecord extends Location {
  severity: "error" | "warning";
  code: string;
  message: string;
  hint: string;
  routes?: readonly string[];
  url?: string;
  related?: Location & { label: string };
}

export function diagnosticRecords(diagnostics: readonly Diagnostic[]): DiagnosticRecord[] {
  return inReportOrder(diagnostics).map(({ severity, code, message, hint, place, routes, url, related }) => ({
    severity,
    code,
    message,
    hint,
    ...locationOf(place),
    routes,
    url,
    related: related && { ...locationOf(related.place), label: related.label },
  }));
}

export function diagnosticAnnotations(diagnostics: readonly Diagnostic[], format: "github" | "xcode"): string[] {
  return inReportOrder(diagnostics).map(({ severity, code, message, hint, place, related }) => {
    const other = related ? ` (${related.label}: ${fileAndLine(related.place)})` : "";
    return annotationLine({ level: severity, title: code, message: `${message}${other} ${hint}`, place }, format);
  });
}

const MOST_ENTRIES = 100;
const MOST_ROWS = 6;
const EXCERPT_WIDTH = 110;

export function diagnosticsText(diagnostics: readonly Diagnostic[], style: Style): string[] {
  const ordered = inReportOrder(diagnostics);
  const entries = new Map<object, Diagnostic[]>();
  for (const diagnostic of ordered) {
    const key = diagnostic.group ?? diagnostic;
    entries.set(key, (entries.get(key) ?? []).concat(diagnostic));
  }
  const lines = [...entries.values()].slice(0, MOST_ENTRIES).flatMap((members) => [...entryText(members, style), ""]);
  const errors = ordered.filter(({ severity }) => severity === "error").length;
  const counts = [
    errors > 0 && counted(errors, "error"),
    ordered.length > errors && counted(ordered.length - errors, "warning"),
  ];
  const cut = entries.size > MOST_ENTRIES ? ` The first ${MOST_ENTRIES} are shown; --format json has them all.` : "";
  return ordered.length > 1 ? [...lines, `${counts.filter(Boolean).join(", ")}.${cut}`] : lines.slice(0, -1);
}

function entryText(members: readonly Diagnostic[], style: Style): string[] {
  const { severity, code, message, hint, place, related, group } = members[0] as Diagnostic;
  const paint = severity === "error" ? style.red : style.yellow;
  const where = place ? `${fileAndLine(place)}:${positionOf(place).column}: ` : "";
  const lines = [`${style.bold(where)}${paint(`${severity} ${code}`)}: ${visible(group?.message ?? message)}`];
  if (place) lines.push(...excerpt(place, "^", "", paint, style));
  if (group) {
    const rows = members.slice(0, MOST_ROWS).map((member) => {
      return [
        member.related?.label ?? "",
        member.related ? fileAndLine(member.related.place) : "",
        visible(member.url ?? ""),
      ];
    });
    lines.push(...aligned(rows, "        "));
    if (members.length > MOST_ROWS)
      lines.push(`        and ${members.length - MOST_ROWS} more; --format json has them all`);
  } else if (related) {
    if (related.place.file.path !== place?.file.path) lines.push(`  ${fileAndLine(related.place)}:`);
    lines.push(...excerpt(related.place, "-", ` ${related.label}`, style.cyan, style));
  }
  return [...lines, `  ${style.green("fix:")} ${visible(hint)}`];
}

function excerpt(place: Place, mark: string, label: string, paint: (text: string) => string, style: Style): string[] {
  const { line, column, lineText } = positionOf(place);
  if (lineText.trim() === "") return [];
  const start = column > EXCERPT_WIDTH - 20 ? column - 41 : 0;
  const shown = (from: number, to: number): string => visible(lineText.slice(from, to).replaceAll("\t", "  "));
  const [before, after] = [start > 0 ? "…" : "", lineText.length > start + EXCERPT_WIDTH ? "…" : ""];
  const indent = displayWidth(before + shown(start, column - 1));
  const length = displayWidth(shown(column - 1, Math.min(column - 1 + place.length, start + EXCERPT_WIDTH)));
  return [
    `${style.dim(`${String(line).padStart(5)} |`)} ${before}${shown(start, start + EXCERPT_WIDTH)}${after}`,
    `${style.dim("      |")} ${" ".repeat(indent)}${paint(mark.repeat(Math.max(1, length)) + label)}`,
  ];
}
