import type { Transform } from "../step/transform.js";
import { badCall } from "./bad-call.js";
import { missing } from "./missing.js";
import { nameConflict } from "./name-conflict.js";
import { obsolete } from "./obsolete.js";
import { signature } from "./signature.js";
import { unknownSymbol } from "./unknown-symbol.js";

export const DRIFT_RULES: Transform[] = [obsolete, missing, signature, unknownSymbol, badCall, nameConflict];
