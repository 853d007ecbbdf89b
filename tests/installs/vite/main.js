import { run } from "offpath";
import scenario from "./scenario.json";

run(scenario).then((report) => {
  document.querySelector("#report").textContent = JSON.stringify(report);
});
