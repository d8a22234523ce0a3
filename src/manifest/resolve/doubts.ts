import { type Diagnostic, warning } from "../../base/diagnostics/diagnostic.ts";
import type { Place } from "../../base/diagnostics/place.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import type { Model, Parameter, Route, RoutePath } from "../model/model.ts";
import { spanPlace } from "./paths.ts";

type Doubt = (place: Place, message: string, hint: string) => void;

interface ForeignSpelling {
  /** Runs on the path with its escapes blanked. */
  readonly finds: RegExp;
  readonly readAs: string;
  instead(found: RegExpExecArray): string;
}

const A_TYPE = "declare a type with `pattern` or `enum`, and write `<TypeName:name>`";

const foreignSpellings: readonly ForeignSpelling[] = [
  {
    finds: /\$\{([\w-]+)\}/,
    readAs: "a dollar sign and then a parameter",
    instead: ([, name]) => `write \`:${name}\``,
  },
  { finds: /(?<=^|[/=])\$([A-Za-z_]\w*)/, readAs: "plain text", instead: ([, name]) => `write \`:${name}\`` },
  { finds: /(?<=\/)\$$/, readAs: "plain text", instead: () => "write `*rest`" },
  {
    finds: /\{(\w*)\.\.\.\}|(?<=\/):(\w+)\.\.\./,
    readAs: "one segment",
    instead: ([, a, b]) => `write \`*${a || b || "rest"}\``,
  },
  { finds: /[({][^(){}]*\|[^(){}]*[)}]/, readAs: "optional text with a bar in it", instead: () => A_TYPE },
  { finds: /^\/?\^|\[[^\]]+\][+*]|(?<=\/)\.\+(?=\/|$)/, readAs: "plain text, not as a regex", instead: () => A_TYPE },
  { finds: /(?<=[/=])%[sd@](?=[/&]|$)/, readAs: "plain text", instead: () => "write `:name`" },
];

/** Warns of text that is valid, but that its author most likely meant otherwise. */
export function checkSpellings(model: Model, diagnostics: Diagnostic[]): void {
  const doubt: Doubt = (place, message, hint) => diagnostics.push(warning("doubtful-spelling", place, message, hint));
  for (const route of model.routes) {
    for (const path of route.paths) checkPath(path, model, doubt);
    for (const parameter of route.parameters) checkParameter(parameter, route, doubt);
  }
  for (const type of model.types) {
    const inner = type.kind === "pattern" && !("own" in type) && /^\/(.+)\/[gimsuy]*$/s.exec(type.regex);
    if (inner)
      doubt(
        type.place,
        `The slashes of ${quoted(inner[0])} are read as text that each value must hold.`,
        `Write ${quoted(inner[1] as string)}, without flags. For a slash that is meant, write \`[/]\`.`,
      );
  }
}

function checkPath(path: RoutePath, { sources }: Model, doubt: Doubt): void {
  const { written } = path;
  // Nearly all paths leave here.
  if (/^\/(?!\/)[\w/:-]*$/.test(written)) return;
  const text = written.replace(/\\./gs, "__");
  for (const { finds, readAs, instead } of foreignSpellings) {
    const found = finds.exec(text);
    if (!found) continue;
    const spelled = written.slice(found.index, found.index + found[0].length);
    doubt(
      spanPlace(path, { offset: found.index, length: spelled.length }),
      `${quoted(spelled)} is read as ${readAs}.`,
      `For another router's meaning, ${instead(found)}. To keep it as text, put \`\\\` before its special character.`,
    );
    return;
  }
  const [, host] = /^(?:\/\/)?([\w-]+(?:\.[\w-]+)+)(?:\/|$)/.exec(text) ?? [];
  const looksLikeHost = /^www\.|\.(com|org|net|io|app|dev|co|me)$/.test(host ?? "");
  if (host && (looksLikeHost || sources.some((source) => source.host === host.toLowerCase())))
    doubt(
      path.place,
      `In ${quoted(written)}, ${quoted(host)} is read as a path segment, not as a host.`,
      "Put `https://` before it, or leave the host to `sources`. For a segment, start with one `/`.",
    );
}

function checkParameter({ name, key, location, place }: Parameter, { parameters }: Route, doubt: Doubt): void {
  if (location === "fragment" && /^(true|false)$/.test(name))
    doubt(place, `This calls the fragment's parameter ${quoted(name)}.`, "Give it a name, as in `fragment: section`.");
  if (location !== "query") return;
  if (/[?!]$/.test(key))
    doubt(
      place,
      `The mark is part of the query key ${quoted(key)}, which no real link has.`,
      `Put a \`?\` on the type, as in ${quoted(`${key.slice(0, -1)}: string?`)}.`,
    );
  const plain = (text: string): string => text.toLowerCase().replace(/[_-]/g, "");
  const twin = parameters.find((other) => other.location === "path" && plain(other.name) === plain(name));
  if (twin)
    doubt(
      place,
      `${quoted(name)} is a query parameter, because the path spells its own ${quoted(twin.name)}.`,
      "Spell both alike if they are one parameter, or give this one a clearly different name.",
    );
}
