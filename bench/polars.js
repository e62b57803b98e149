// Makes a workload's checks in Polars: node polars.js WORKLOAD
import { createRequire } from "node:module";
import { WORKLOADS } from "./workloads/workloads.js";

const { polars } = WORKLOADS.find(({ name }) => name === process.argv[2]);
console.log(polars(createRequire(import.meta.url)("nodejs-polars")).join(" "));
