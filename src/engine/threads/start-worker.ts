// The file that a worker thread is started on. It loads worker.ts's bundle with its bytecode.
import { loadBundle } from "../../platform/bundles.js";

loadBundle(__filename.replace(/\.cjs$/, ".js"), require);
