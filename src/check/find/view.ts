import type { Note } from "../../apps/app-files.ts";
import { HostSet } from "../../platforms/hosts.ts";
import { parseLink, type Scope, scopeOf } from "../../platforms/link.ts";
import { intersect, type UrlSet } from "../../routing/url-sets/url-set.ts";
import type { UrlAnswer } from "../difference.ts";
import { opens, type Side } from "../sides/side.ts";

type Limits = Readonly<Record<Scope, UrlSet>>;

/** What every part of one comparison shares: the sides, the hosts that it is narrowed to, and its notes. */
export class View {
  readonly ios: Side;
  readonly android: Side;
  readonly notes: Note[] = [];
  /** The links that are compared. An empty box takes them all. */
  private limits: Limits;

  constructor([ios, android]: readonly [Side, Side], hosts: readonly string[]) {
    this.ios = ios;
    this.android = android;
    this.limits =
      hosts.length > 0
        ? { web: [[{ part: "host", language: new HostSet(hosts).language }]], custom: [], bare: [] }
        : { web: [[]], custom: [[]], bare: [[]] };
  }

  /** A view of fewer links, with notes of its own. */
  limitedTo(limit: (scope: Scope) => UrlSet): View {
    const view = new View([this.ios, this.android], []);
    const narrowed = (scope: Scope): UrlSet => intersect(this.limits[scope], limit(scope));
    view.limits = { web: narrowed("web"), custom: narrowed("custom"), bare: narrowed("bare") };
    return view;
  }

  /** The part of a rule's URLs that is compared. */
  within({ urls, scope }: { readonly urls: UrlSet; readonly scope: Scope }): UrlSet {
    return intersect(urls, this.limits[scope]);
  }

  answer(url: string): UrlAnswer {
    const link = parseLink(url);
    return {
      url,
      ios: opens(this.ios, link, scopeOf(link.scheme)),
      android: opens(this.android, link, scopeOf(link.scheme)),
    };
  }
}
