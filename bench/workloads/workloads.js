// A workload has a `name`, says `what` it is, and runs its `own` command. It is timed against one of two things:
// - the peers: `sql` for DuckDB and, where Polars can make the same checks, `polars`. They must find `bad` bad rows;
// - another command, the `yardstick`, which `against` names. With `perByte`, the files' sizes are allowed for.
import { checks } from "./checks.js";
import { everyday } from "./everyday.js";
import { fixing } from "./fixing.js";
import { scale } from "./scale.js";
import { schemas } from "./schemas.js";
import { shapes } from "./shapes.js";
import { spellings } from "./spellings.js";
import { tidy } from "./tidy.js";

export const WORKLOADS = [tidy, everyday, spellings, checks, shapes, schemas, fixing, scale].flat();
