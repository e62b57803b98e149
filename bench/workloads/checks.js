// What each kind of check adds to the same file without it.
import { check } from "../commands.js";
import { SALES, salesData } from "./everyday.js";
import { ORDERS, orders, ordersData } from "./tidy.js";

const sales = check(salesData, "sales", SALES);

const onOrders = (name, what, more) => ({
  name,
  what,
  own: check(ordersData, name, { columns: ORDERS, ...more }),
  against: "orders",
  yardstick: orders,
});
const onSales = (name, what, more) => ({
  name,
  what,
  own: check(salesData, name, { columns: SALES, ...more }),
  against: "no such check",
  yardstick: sales,
});

export const checks = [
  onOrders("rule", "orders with an arithmetic rule", { rules: [{ when: "gift", check: "qty * price >= 0" }] }),
  onOrders("sorted", "orders with `sortedBy` two columns", { sortedBy: ["id", "ref"] }),
  onOrders("forbid", "orders with three patterns forbidden in every column", {
    defaults: { forbid: ["^\\s|\\s$", "[<>\\t\\uFFFD]", "(?i)todo"] },
  }),
  onOrders("style", "orders with a `style`", { style: { lineEnd: "lf", quotes: "minimal", encoding: "utf-8" } }),
  onOrders("sum", "orders with a sum for each of 8,736 days", { rules: [{ by: ["day"], check: "sum(price) >= 0" }] }),
  onSales("groups", "2M sales with a sum for each of 490,000 customers", {
    rules: [{ by: ["customer"], check: "sum(total) >= 0" }],
  }),
  onOrders("consistent", "orders with `consistent` by a column that never repeats", {
    consistent: [{ by: ["ref"], columns: ["status"] }],
  }),
  onOrders("when", "orders with a conditional key on a day and a number", {
    uniqueKeys: [{ columns: ["day", "id"], when: "gift" }],
  }),
];
