// The kinds of thing that a manual uses one name for.

import { objectKindOf } from "../languages/emacs-lisp/examples/class-positions.js";
import { namesModule } from "../languages/emacs-lisp/examples/modules.js";
import { localBinding } from "../languages/emacs-lisp/examples/scopes.js";
import { headOf } from "../languages/emacs-lisp/syntax/forms.js";
import type { Surroundings } from "../languages/mention.js";
import type { Document, Namespace } from "../model/document.js";
import type { Manual } from "../step/transform.js";
import { memoize } from "../util/collections.js";
import { definedBy, sourcesWith } from "./manual.js";
import type { Mention } from "./occurrences.js";
import { findMentions, isPlainWord } from "./occurrences.js";
import { namespaceOf, namespaceOfForm } from "./site.js";

export type Kind = Namespace | "class" | "slot";

/** What the place of a mention says that it names. */
export function kindAt(document: Document, mention: Mention): Kind | undefined {
  const { site } = mention;
  if (site.kind === "signature" && site.signature.kind === "class") return "class";
  if (site.kind !== "symbol") return namespaceOf(document, mention, site);
  const { form } = site;
  const definer = definedBy(form.parent) === form ? headOf(form.parent) : "";
  if (/^define-|^define$/.test(definer) && form.use === "variable") return undefined;
  return objectKindOf(form) ?? namespaceOfForm(form);
}

export function defines({ site }: Mention): boolean {
  if (site.kind !== "symbol") return site.kind === "signature";
  return [site.form.parent, site.form.parent?.parent].some((outer) => definedBy(outer) === site.form);
}

export interface Kinds {
  /** From its definitions, where `undefined` is one that does not tell. */
  defined: Set<Kind | undefined>;
  /** From all its mentions that are not local. */
  used: Set<Kind>;
  /** The same without index entries, since faces are indexed with the variables. */
  usedInText: Set<Kind>;
}

const known = memoize((_: Manual) => new Map<string, Kinds>());

/** A name and its `successor` count as one, so that a second run of a rename judges as the first did. */
export function kindsOf({ manual, successor }: Pick<Surroundings, "manual" | "successor">, name: string): Kinds {
  const names = successor === undefined ? [name] : [name, successor];
  let kinds = known(manual).get(names.join(" "));
  if (kinds) return kinds;
  kinds = { defined: new Set(), used: new Set(), usedInText: new Set() };
  for (const { document } of new Set(names.flatMap((each) => sourcesWith(manual, each)))) {
    for (const mention of names.flatMap((each) => findMentions(document, each))) {
      const { site, standing } = mention;
      const isLocal = site.kind === "parameter" || (site.kind === "symbol" && localBinding(site.form));
      if (standing !== "whole" || isLocal || (site.kind === "text" && isPlainWord(mention.name))) continue;
      if (site.kind === "symbol" && namesModule(site.form)) continue;
      const kind = kindAt(document, mention);
      if (defines(mention)) kinds.defined.add(kind);
      if (kind) kinds.used.add(kind);
      if (kind && site.kind !== "index") kinds.usedInText.add(kind);
    }
  }
  known(manual).set(names.join(" "), kinds);
  return kinds;
}
