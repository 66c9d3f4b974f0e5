/** Results in; HTML, plots, JUnit and Markdown out. */

export { junit } from "./junit.ts";
export { writeMutantsReport, writeReport } from "./report.ts";
export { type RunReport, writeRunReport } from "./run_report.ts";
export { markdownSummary } from "./summary.ts";
