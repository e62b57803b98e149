// Prints the first row of a query: node duckdb.cjs SQL
require("@duckdb/node-api")
  .DuckDBInstance.create()
  .then((instance) => instance.connect())
  .then((connection) => connection.runAndReadAll(process.argv[2]))
  .then((result) => console.log(result.getRows()[0].join(" ")));
