// Reads orders.csv as checked, typed rows in one of three ways, and prints how many there were.
import { createReadStream } from "node:fs";

async function orderIn(number, boolean, note) {
  const z = await import("zod");
  return z.object({
    id: number(z).int(),
    ref: z.string().min(1),
    sku: z.string().regex(/^[A-Z]{3}-[0-9]{4}$/),
    qty: number(z).int().min(1).max(500),
    price: number(z).min(0),
    status: z.enum(["new", "paid", "shipped", "returned", "cancelled"]),
    gift: boolean(z),
    day: z.iso.date(),
    at: z.iso.datetime(),
    lat: number(z).min(-90).max(90),
    lon: number(z).min(-180).max(180),
    note: note(z.string().max(200)),
  });
}

const readRows = async (schema) => (await import("../dist/bundle/index.js")).readRows("orders.csv", schema);

let count = 0;
const take = ({ id }) => {
  if (id !== ++count) throw new Error(`row ${count} has the id ${id}`);
};

const [reader] = process.argv.slice(2);
if (reader === "csv-parse") {
  const { parse } = await import("csv-parse");
  const order = await orderIn(
    (z) => z.coerce.number(),
    (z) => z.stringbool(),
    (note) => note,
  );
  for await (const record of createReadStream("orders.csv").pipe(parse({ columns: true }))) take(order.parse(record));
} else {
  const schema =
    reader === "zod"
      ? await orderIn(
          (z) => z.number(),
          (z) => z.boolean(),
          (note) => note.nullable(),
        )
      : "orders.json";
  for await (const row of await readRows(schema)) take(row);
}
console.log(`${count} rows`);
