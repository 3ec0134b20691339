// Which arguments of EIEIO's functions are classes, and which are slots.
import { headOf, indexInParent } from "./forms.js";
import type { Form } from "./reader.js";

const CLASS_ARGUMENTS = new Map<string, number[]>([
  ...`make-instance oref-default oset-default find-class class-p class-name class-option class-parent class-parents
      class-children class-slot-initarg class-abstract-p eieio-class-name eieio-class-parent eieio-class-parents
      eieio-class-children eieio-class-slots eieio-build-class-alist`
    .split(/\s+/)
    .map((name): [string, number[]] => [name, [1]]),
  ["object-of-class-p", [2]],
  ["same-class-p", [2]],
  ["cl-typep", [2]],
  ["eieio-persistent-read", [2]],
  ["child-of-class-p", [1, 2]],
]);

export function isClassPosition(form: Form): boolean {
  return (
    form.parent?.use === "call" && (CLASS_ARGUMENTS.get(headOf(form.parent))?.includes(indexInParent(form)) ?? false)
  );
}

/** These take an object or class, and then a slot's name: the macros as it stands, and the functions quoted. */
export const SLOT_MACROS = new Set(["oref", "oset", "oref-default", "oset-default"]);
export const SLOT_FUNCTIONS = new Set([
  "slot-value",
  "set-slot-value",
  "slot-boundp",
  "slot-makeunbound",
  "slot-exists-p",
  "eieio-oref",
  "eieio-oset",
  "object-add-to-list",
  "object-remove-from-list",
]);
