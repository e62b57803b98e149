// The file that a worker thread is started on. It loads the bundle that it is told to, with its bytecode.
import { workerData } from "node:worker_threads";
import { loadBundle } from "../../platform/bundles.js";

loadBundle(`${__dirname}/${workerData}.js`, require);
