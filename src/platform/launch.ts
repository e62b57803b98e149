// Built once for each entry point: NAME.cjs starts the bundle NAME.js beside it.
import { loadBundle } from "./bundles.js";

loadBundle(__filename.replace(/\.cjs$/, ".js"), require);
