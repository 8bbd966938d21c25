// Answers src/condition/tests.rs from opening_hours.js, which is OpenStreetMap's reference.
// Its argument is a JSON file of pairs: opening hours, and the times to ask about.

import { readFileSync } from "node:fs";
import OpeningHours from "opening_hours";

const answers = JSON.parse(readFileSync(process.argv[2], "utf8")).map(([written, times]) => {
  const hours = new OpeningHours(written);
  return times.map((time) => hours.getState(new Date(time)));
});
console.log(JSON.stringify(answers));
