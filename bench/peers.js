// A schema's checks, as DuckDB and Polars make them. Both answer with the number of rows, and of bad rows.

const filled = (columns, optional) => Object.keys(columns).filter((name) => !optional.includes(name));

export function readCsv(file, columns, options = "") {
  const types = Object.entries(columns).map(([name, type]) => `'${name}': '${type}'`);
  return `read_csv('${file}', header = true, auto_detect = false, quote = '"', escape = '"', columns = {${types}}${options})`;
}

/** `more` is added to the number of bad rows. */
export function sql(file, columns, { options, optional = [], good = [], more = "" } = {}) {
  const all = [...filled(columns, optional).map((name) => `"${name}" IS NOT NULL`), ...good].join(" AND ");
  return `SELECT count(*), count(*) FILTER (NOT coalesce(${all}, false))${more} FROM ${readCsv(file, columns, options)}`;
}

/** It takes DuckDB's names of types. */
export function scanCsv(pl, file, columns, options = {}) {
  const types = { BIGINT: pl.Int64, VARCHAR: pl.String, BOOLEAN: pl.Bool, DATE: pl.Date };
  const typeOf = (type) => types[type] ?? (type === "TIMESTAMP" ? pl.Datetime("ms", "UTC") : pl.Float64);
  const schema = Object.fromEntries(Object.entries(columns).map(([name, type]) => [name, typeOf(type)]));
  return pl.scanCSV(file, { schema, ...options });
}

export function countBad(pl, frame, columns, { optional = [], good = [], keys = [] } = {}) {
  const required = filled(columns, optional).map((name) => pl.col(name));
  const all = [...required.map((column) => column.isNotNull()), ...good].reduce((one, other) => one.and(other));
  const counts = [required[0].count().alias("rows"), all.not().sum().alias("bad")];
  const [row] = frame
    .select(...counts, ...keys.map((name) => pl.col(name).nUnique()))
    .collectSync()
    .toRecords();
  return [row.rows, keys.reduce((sum, name) => sum + row.rows - row[name], row.bad)];
}

export const polars = (pl, file, columns, { options, ...checks } = {}) =>
  countBad(pl, scanCsv(pl, file, columns, options), columns, checks);
export const isDate = (column, type, format) => column.str.strptime(type, format).isNotNull();
export const between = (column, low, high) => column.gtEq(low).and(column.ltEq(high));
export const noLonger = (pl, name, most) => pl.col(name).str.slice(most, 1).eq(pl.lit("")).or(pl.col(name).isNull());
