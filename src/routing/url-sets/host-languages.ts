import { type Automaton, ignoringCase, wordsAutomaton } from "../../base/automata/automaton.ts";
import { combine, type Recipe, regexAutomaton } from "../../base/automata/construct.ts";
import type { Origin, Parameter } from "../../manifest/model/model.ts";
import { isHostValue, lowerHost } from "../../runtime/typescript/source-values.ts";
import { automatonLanguage, automatonOf, exampleText, type Language, wordsLanguage } from "./language.ts";
import { typeLanguage } from "./type-languages.ts";

export const anyHost: Language = {
  key: "any host",
  samples: ["", "abc", "xyz"],
  has: () => true,
  build: () => [{ accepts: true, edges: [{ low: 0, high: 0x10ffff, to: 0 }] }],
};

export function hostLanguage({
  form,
  host,
  port,
  labels,
}: Pick<Origin, "form" | "host" | "port" | "labels">): Language {
  if (labels) return capturedHosts(labels, port);
  const name = port === undefined ? host : `${host}:${port}`;
  if (form === "anyHost") return anyHost;
  if (form !== "subdomain") return wordsLanguage([name], true);
  return {
    key: `*${name}`,
    samples: [`www${name}`, `abc${name}`],
    has: (text) => text.toLowerCase().endsWith(name) && /^[\w.~-]+$/.test(text.slice(0, -name.length)),
    build: () => combine({ sequence: [regexAutomaton("[\\w.~-]+"), wordsAutomaton([name], true)] }),
  };
}

const LABEL = "[a-z\\d](?:[a-z\\d-]*[a-z\\d])?";

/** The automata leave out a label's greatest length, which no example comes near. */
const oneLabel = automatonLanguage("label", ["acme", "abc"], () => regexAutomaton(LABEL));
const wholeHost = automatonLanguage("whole host", ["cloud.example.org", "abc"], () =>
  regexAutomaton(`${LABEL}(?:\\.${LABEL})*(?::\\d{1,5})?`),
);

function capturedHosts(labels: readonly (string | Parameter)[], port: number | undefined): Language {
  const isWhole = labels.length === 1;
  const syntax = isWhole ? wholeHost : oneLabel;
  const ending = port === undefined ? "" : `:${port}`;
  const sampleOf = ({ type }: Parameter): string | undefined =>
    syntax.samples.find(typeLanguage(type).has) ?? exampleText([typeLanguage(type), syntax], []);
  const sample = labels.map((label) => (typeof label === "string" ? label : sampleOf(label)));
  const valuesOf = ({ type }: Parameter): Recipe => {
    const within: Automaton = automatonOf(syntax);
    return { within, except: { within, except: automatonOf(typeLanguage(type)) } };
  };
  return {
    key: JSON.stringify([
      labels.map((label) => (typeof label === "string" ? label : [typeLanguage(label.type).key])),
      port,
    ]),
    samples: sample.includes(undefined) ? [] : [sample.join(".") + ending],
    has: (text) => {
      const host = lowerHost(text.slice(0, text.length - ending.length));
      const texts = isWhole ? [host] : host.split(".");
      const fits = (label: string | Parameter, own = ""): boolean =>
        typeof label === "string" ? label === own : isHostValue(own, isWhole) && typeLanguage(label.type).has(own);
      return (
        text.endsWith(ending) && texts.length === labels.length && labels.every((label, i) => fits(label, texts[i]))
      );
    },
    build: () => {
      const parts = labels.flatMap((label, i) => [
        wordsAutomaton([i > 0 ? "." : ""]),
        typeof label === "string" ? wordsAutomaton([label]) : valuesOf(label),
      ]);
      return ignoringCase(combine({ sequence: [...parts, wordsAutomaton([ending])] }));
    },
  };
}
