import type { Transform } from "../step/transform.js";
import { changeArguments } from "./change-arguments.js";
import { classPredicates } from "./class-predicates.js";
import { constructorMethod } from "./constructor-method.js";
import { convertMethods } from "./convert-methods.js";
import { dropDefinition } from "./drop-definition.js";
import { initargsToSlots } from "./initargs-to-slots.js";
import { note } from "./note.js";
import { quoteSymbols } from "./quote-symbols.js";
import { rename } from "./rename.js";
import { renameClass } from "./rename-class.js";
import { replaceText } from "./replace-text.js";
import { rewriteForm } from "./rewrite-form.js";
import { rewriteSignature } from "./rewrite-signature.js";
import { slotOptions } from "./slot-options.js";
import { stripNameArgument } from "./strip-name-argument.js";

export const TRANSFORMS: Transform[] = [
  rename,
  renameClass,
  dropDefinition,
  rewriteSignature,
  changeArguments,
  note,
  rewriteForm,
  replaceText,
  stripNameArgument,
  classPredicates,
  quoteSymbols,
  initargsToSlots,
  constructorMethod,
  slotOptions,
  convertMethods,
];
