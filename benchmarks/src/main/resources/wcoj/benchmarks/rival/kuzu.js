// Serves the class Kuzu, in the protocol of the class Peer.
const kuzu = require("kuzu");
const readline = require("readline");

const BUFFER_BYTES = 8 * 2 ** 30;
const connection = new kuzu.Connection(new kuzu.Database(":memory:", BUFFER_BYTES), Number(process.argv[1]));
connection.initSync();

function answer(limit, query) {
  connection.setQueryTimeout(limit);
  try {
    const start = performance.now();
    const result = connection.querySync(query);
    const millis = performance.now() - start;
    const [value] = Object.values(result.getNextSync());
    result.close();
    return `done ${millis} ${value}`;
  } catch (error) {
    return error.message.includes("Interrupted") ? "stopped" : `refused ${error.message.replace(/\s+/g, " ")}`;
  }
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const space = line.indexOf(" ");
  console.log(answer(Number(line.slice(0, space)), line.slice(space + 1)));
});
