import type { Place } from "../diagnostics/place.ts";
import type { Platform } from "./model.ts";

interface TargetBase {
  /** Its key under `targets`, and its name for `--target`. */
  readonly name: string;
  /** Relative to the manifest. */
  readonly out: string;
  /** Undefined for the routes of every platform. */
  readonly platform: Platform | undefined;
  readonly place: Place | undefined;
}

export interface SwiftTarget extends TargetBase {
  readonly kind: "swift";
  readonly access: "public" | "package" | "internal";
  readonly prefix: string;
}

export interface KotlinTarget extends TargetBase {
  readonly kind: "kotlin";
  readonly package: string;
}

export interface PlainTarget extends TargetBase {
  readonly kind: "typescript" | "json" | "plist";
}

export type Target = SwiftTarget | KotlinTarget | PlainTarget;

export const standardFileNames = {
  typescript: "routes.ts",
  swift: "Routes.swift",
  kotlin: "Routes.kt",
  json: "routes.json",
  plist: "routes.plist",
} as const;

export type StandardTargetKind = keyof typeof standardFileNames;
export const standardTargetKinds = Object.keys(standardFileNames) as StandardTargetKind[];

export function defaultTarget(kind: StandardTargetKind): Target {
  const base = { name: kind, out: `generated/${standardFileNames[kind]}`, place: undefined };
  if (kind === "swift") return { ...base, kind, platform: "ios", access: "public", prefix: "" };
  if (kind === "kotlin") return { ...base, kind, platform: "android", package: "routes" };
  return { ...base, kind, platform: undefined };
}
