import { builtInTypeNames } from "../../manifest/model/model.ts";
import type {
  MatchPlan,
  PlanCapture,
  PlanField,
  PlanPattern,
  PlanSource,
  PlanType,
} from "../../runtime/typescript/plan.ts";
import { hashStep } from "../../runtime/typescript/text.ts";
import { buildTrie } from "./trie.ts";

/** A match plan as one table of numbers, each `width` base-64 digits from `0` to `o`, 32 to a line. */
export interface PackedPlan {
  readonly width: number;
  readonly lines: string;
}

// The native runtimes' Plan files read these by position.
const sourceForms: readonly PlanSource["form"][] = ["bare", "scheme", "anyHost", "host", "subdomain"];
const fragmentUses: readonly PlanSource["fragment"][] = ["no", "optional", "required"];
const places: readonly PlanField["place"][] = ["path", "query", "fragment"];
const [ENUM_KIND, PATTERN_KIND] = [builtInTypeNames.length, builtInTypeNames.length + 1];
const HEADER_LENGTH = 5;
const NUMBERS_PER_LINE = 32;
/** A plan with only ASCII text is the same in both encodings. */
const asciiPlans = new WeakMap<MatchPlan, PackedPlan>();

/**
 * Swift and Kotlin get the plan as a string constant that they read in place. Object literals would have to be
 * built at launch, take minutes to compile, and overflow the JVM's limit on the size of a method.
 */
export function packPlan(plan: MatchPlan, encoding: "utf8" | "utf16"): PackedPlan {
  const known = asciiPlans.get(plan);
  if (known) return known;
  const table = new Table(encoding);
  const sources = table.list(plan.sources.map((source) => table.source(source)));
  const routes = table.list(
    plan.routes.map(({ name, fields, builds = [], source }) =>
      table.add([
        table.text(name),
        table.list(fields.map((field) => table.field(field))),
        table.list(builds),
        source + 1,
      ]),
    ),
  );
  const patterns = table.list(plan.patterns.map((pattern) => table.pattern(pattern)));
  const hashesAgree = encoding === "utf16" || table.isAscii;
  const trie = hashesAgree
    ? plan.trie
    : buildTrie(plan.patterns, (literal) => table.units(literal).reduce(hashStep, 0));
  table.numbers.splice(0, HEADER_LENGTH, Number(!plan.caseSensitive), sources, routes, patterns, table.list(trie));
  const packed = print(table.numbers);
  if (table.isAscii) asciiPlans.set(plan, packed);
  return packed;
}

/** Records, lists and texts refer to each other by offset. A list or a text starts with its length. */
class Table {
  readonly numbers: number[] = new Array<number>(HEADER_LENGTH).fill(0);
  isAscii = true;
  private readonly records = new Map<string, number>();
  private readonly texts = new Map<string, number>();
  private readonly types = new Map<PlanType, number>();
  private readonly encoding: "utf8" | "utf16";

  constructor(encoding: "utf8" | "utf16") {
    this.encoding = encoding;
  }

  add(record: readonly number[]): number {
    const key = record.join();
    let offset = this.records.get(key);
    if (offset === undefined) {
      offset = this.numbers.length;
      for (const number of record) this.numbers.push(number);
      this.records.set(key, offset);
    }
    return offset;
  }

  list(items: readonly number[]): number {
    return this.add([items.length].concat(items));
  }

  units(text: string): number[] {
    const isAscii = /^[ -~]*$/.test(text);
    this.isAscii &&= isAscii;
    if (!isAscii && this.encoding === "utf8") return [...new TextEncoder().encode(text)];
    return text.split("").map((unit) => unit.charCodeAt(0));
  }

  text(text: string): number {
    let offset = this.texts.get(text);
    if (offset === undefined) {
      offset = this.list(this.units(text));
      this.texts.set(text, offset);
    }
    return offset;
  }

  source({ name, form, scheme, host, port, defaultPort, base, fragment, prefix }: PlanSource): number {
    const origin = [sourceForms.indexOf(form), this.text(scheme), this.text(host), port + 1, defaultPort + 1];
    return this.add([
      this.text(name),
      ...origin,
      this.textList(base),
      fragmentUses.indexOf(fragment),
      this.text(prefix),
    ]);
  }

  field({ name, type, place, key, list, required, fallback }: PlanField): number {
    const kind =
      typeof type === "string" ? builtInTypeNames.indexOf(type) : "values" in type ? ENUM_KIND : PATTERN_KIND;
    const defaults = fallback ? this.textList(fallback) : 0;
    return this.add([
      this.text(name),
      kind,
      this.definition(type),
      places.indexOf(place),
      this.text(key),
      Number(list),
      Number(required),
      defaults,
    ]);
  }

  pattern({ route, segments, query = [], sources = [] }: PlanPattern): number {
    const conditions = query.map(([key, value]) =>
      this.add(
        typeof value === "string" ? [this.text(key), 0, this.text(value)] : [this.text(key), value + 1, this.text("")],
      ),
    );
    return this.add([
      route,
      this.list(segments.map((part) => this.part(part))),
      this.list(conditions),
      this.list(sources),
    ]);
  }

  private part(part: string | PlanCapture): number {
    if (typeof part === "string") return this.add([0, this.text(part)]);
    return this.add([part.many ? 2 : 1, this.text(part.prefix), this.text(part.suffix), part.field + 1]);
  }

  private definition(type: PlanType): number {
    if (typeof type === "string") return 0;
    if (!this.types.has(type))
      this.types.set(type, "values" in type ? this.textList(type.values) : this.list(type.automaton));
    return this.types.get(type) as number;
  }

  private textList(texts: readonly string[]): number {
    return this.list(texts.map((text) => this.text(text)));
  }
}

function print(numbers: readonly number[]): PackedPlan {
  const largest = numbers.reduce((a, b) => Math.max(a, b));
  const width = Math.ceil(largest.toString(2).length / 6);
  const bytes = new Uint8Array(numbers.length * width + Math.ceil(numbers.length / NUMBERS_PER_LINE) - 1);
  let at = 0;
  for (let i = 0; i < numbers.length; i++) {
    if (i > 0 && i % NUMBERS_PER_LINE === 0) bytes[at++] = 0x0a;
    for (let shift = 6 * (width - 1); shift >= 0; shift -= 6)
      bytes[at++] = 0x30 + (((numbers[i] as number) >> shift) & 63);
  }
  return { width, lines: new TextDecoder().decode(bytes) };
}
